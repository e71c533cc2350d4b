package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.grammar.VerilogParser;
import synth.frontend.verilog.grammar.VerilogParser.AliasContext;
import synth.frontend.verilog.grammar.VerilogParser.BindDirectiveContext;
import synth.frontend.verilog.grammar.VerilogParser.ClassDeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.ClassItemContext;
import synth.frontend.verilog.grammar.VerilogParser.ContinuousAssignContext;
import synth.frontend.verilog.grammar.VerilogParser.DeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.DefparamsContext;
import synth.frontend.verilog.grammar.VerilogParser.DelayValueContext;
import synth.frontend.verilog.grammar.VerilogParser.ElaborationTaskContext;
import synth.frontend.verilog.grammar.VerilogParser.GateInstantiationContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateBlockContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateCaseContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateCaseItemContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateForContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateIfContext;
import synth.frontend.verilog.grammar.VerilogParser.GenerateRegionContext;
import synth.frontend.verilog.grammar.VerilogParser.GenvarsContext;
import synth.frontend.verilog.grammar.VerilogParser.IgnoredItemContext;
import synth.frontend.verilog.grammar.VerilogParser.InstanceContext;
import synth.frontend.verilog.grammar.VerilogParser.InstantiationContext;
import synth.frontend.verilog.grammar.VerilogParser.ItemContext;
import synth.frontend.verilog.grammar.VerilogParser.ModportContext;
import synth.frontend.verilog.grammar.VerilogParser.ModportEntryContext;
import synth.frontend.verilog.grammar.VerilogParser.ModportsContext;
import synth.frontend.verilog.grammar.VerilogParser.NamedTypeDeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.NetDeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.ProcessContext;
import synth.frontend.verilog.grammar.VerilogParser.RefusedItemContext;
import synth.frontend.verilog.grammar.VerilogParser.StepContext;
import synth.frontend.verilog.grammar.VerilogParser.StrengthContext;
import synth.frontend.verilog.grammar.VerilogParser.StrengthLevelContext;
import synth.frontend.verilog.grammar.VerilogParser.SubroutineContext;
import synth.frontend.verilog.preprocess.Lexical;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.DriveStrength;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/** Builds the items of modules, interfaces, packages and generate blocks. */
final class ItemBuilder {
  private final ParseState state;
  private final ExpressionBuilder expressions;

  ItemBuilder(ParseState state) {
    this.state = state;
    expressions = state.expressions;
  }

  List<Item> build(ItemContext context) {
    ParseTree child = context.getChild(0);
    if (child instanceof DeclarationContext declaration) {
      return state.declarations.build(declaration);
    } else if (child instanceof NetDeclarationContext nets) {
      return nets(nets);
    } else if (child instanceof NamedTypeDeclarationContext variables) {
      return state.declarations.variables(
          variables, state.types.named(variables.namedType()), variables.declarators());
    } else if (child instanceof ContinuousAssignContext assign) {
      state.noteDelay(assign.delay());
      return each(
          assign.assignment(),
          one ->
              new Item.Assign(
                  state.at(one),
                  expressions.operand(one.operand()),
                  expressions.typical(one.minTypMax()),
                  strength(assign.strength(), DriveStrength.STRONG)));
    } else if (child instanceof InstantiationContext instances) {
      return instances(instances);
    } else if (child instanceof GateInstantiationContext gates) {
      state.noteDelay(gates.delay());
      List<Directive> directives =
          state.directives.claim(
              gates.getStart(), gates.getStop(), "keep", "dont_touch", "preserve");
      return each(gates.instance(), one -> gate(gates, one, directives));
    } else if (child instanceof ProcessContext process) {
      String kind = process.kind.getText().toUpperCase(Locale.ROOT);
      return kind.equals("FINAL")
          ? List.of()
          : List.of(
              new Item.Procedure(
                  state.at(process),
                  Item.Procedure.Kind.valueOf(kind),
                  state.statements.build(process.statement())));
    } else if (child instanceof SubroutineContext subroutine) {
      return List.of(state.declarations.subroutine(subroutine));
    } else if (child instanceof GenerateRegionContext region) {
      return all(region.item());
    } else if (child instanceof GenerateBlockContext) {
      // On its own, a block without a name only groups its items.
      Item.Block block = block(context);
      if (block.label().isEmpty()) {
        state.directives.giveBack(block.directives(), context.getStart());
        return block.items();
      }
      return List.of(block);
    } else if (child instanceof GenvarsContext genvars) {
      return each(
          genvars.Identifier(),
          name -> new Item.Genvar(new Declarator(state.at(name), name.getText())));
    } else if (child instanceof DefparamsContext defparams) {
      return each(
          defparams.assignment(),
          one ->
              new Item.Defparam(
                  state.at(one),
                  state.defparamTarget(one.operand()),
                  expressions.typical(one.minTypMax())));
    } else if (child instanceof ModportsContext modports) {
      return each(modports.modport(), this::modport);
    } else if (child instanceof AliasContext alias) {
      List<Expr> names = alias.operand().stream().map(expressions::operand).toList();
      return each(
          names.subList(1, names.size()),
          name -> new Item.Alias(name.location(), names.get(0), name));
    }
    if (child instanceof IgnoredItemContext && context.getStart().getText().equals("specify")) {
      return TimingChecks.delayedSignals(SkippedTokens.of(child), state);
    } else if (child instanceof RefusedItemContext refused) {
      return refused(refused);
    }
    return Stream.ofNullable(single(context)).toList();
  }

  private static <T> List<Item> each(List<T> parts, Function<T, Item> builder) {
    return parts.size() == 1
        ? List.of(builder.apply(parts.get(0)))
        : parts.stream().map(builder).toList();
  }

  private List<Item> all(List<ItemContext> contexts) {
    List<Item> items = new ArrayList<>();
    contexts.forEach(item -> items.addAll(build(item)));
    return items;
  }

  private @Nullable Item single(ItemContext context) {
    Location location = state.at(context);
    ParseTree child = context.getChild(0);
    if (child instanceof GenerateIfContext branch) {
      return new Item.If(
          location,
          expressions.build(branch.expression()),
          block(branch.item(0)),
          branch.item(1) == null ? null : block(branch.item(1)));
    } else if (child instanceof GenerateCaseContext select) {
      return generateCase(select);
    } else if (child instanceof GenerateForContext loop) {
      return generateFor(loop);
    } else if (child instanceof ElaborationTaskContext task) {
      List<Expr> arguments = Argument.values(expressions.arguments(task.arguments()));
      return new Item.Message(
          location, new Expr.SystemCall(location, task.SystemName().getText(), arguments));
    } else if (child instanceof IgnoredItemContext ignored) {
      return ignored(ignored);
    }
    return null;
  }

  /** Classes and bind directives, as far as they are hardware. */
  private List<Item> refused(RefusedItemContext context) {
    String keyword = context.what.getText();
    Optional<List<Item>> understood =
        switch (keyword) {
          case "class" ->
              SkippedTokens.of(context)
                  .parse(VerilogParser::classDeclaration)
                  .map(this::staticClass);
          case "bind" ->
              SkippedTokens.of(context).parse(VerilogParser::bindDirective).map(this::binds);
          default -> Optional.empty();
        };
    return understood.orElseGet(
        () ->
            List.of(
                new Item.Refused(
                    state.at(context), keyword, ParseState.textOf(context.Identifier()))));
  }

  private List<Item> staticClass(ClassDeclarationContext context) {
    List<Item> items = new ArrayList<>();
    if (context.parameterList() != null) {
      new UnitBuilder(state).addParameters(context.parameterList(), items);
    }
    for (ClassItemContext member : context.classItem()) {
      if (member.subroutine() != null) {
        items.add(
            ((Item.Subroutine) state.declarations.subroutine(member.subroutine())).asAutomatic());
      } else if (member.declaration() != null) {
        items.addAll(state.declarations.build(member.declaration()));
      }
    }
    return List.of(
        new Item.ClassDeclaration(
            new Declarator(state.at(context.Identifier()), context.Identifier().getText()), items));
  }

  private List<Item> binds(BindDirectiveContext context) {
    List<String> paths =
        context.instancePath().stream().map(path -> path.getText().replace("$root.", "")).toList();
    return each(
        instances(context.instantiation()),
        instance ->
            new Item.Bind(
                state.at(context),
                paths.get(0),
                paths.subList(1, paths.size()),
                (Item.Instance) instance));
  }

  /** A covergroup or checker leaves a type without bits, so that its instances are ignored too. */
  private @Nullable Item ignored(IgnoredItemContext context) {
    String keyword = context.getStart().getText();
    if (keyword.equals("timeunit")) {
      Lexical.timeUnit(context.getChild(1).getText())
          .ifPresent(unit -> state.declareTimeUnit(unit, context));
    } else if (keyword.equals("covergroup") || keyword.equals("checker")) {
      Location location = state.at(context);
      return new Item.Typedef(
          new Declarator(location, context.getChild(1).getText()),
          DataType.of(
              location,
              SkippedTokens.of(context).contains("output") ? "checker with outputs" : keyword));
    } else if (context.assertion() != null) {
      Stmt.Assertion assertion = state.statements.assertion(context.assertion());
      return new Item.Procedure(assertion.location(), Item.Procedure.Kind.ALWAYS_COMB, assertion);
    }
    return null;
  }

  private Item.Block block(ItemContext context) {
    GenerateBlockContext block = context.generateBlock();
    if (block == null) {
      return new Item.Block(state.at(context), "", true, build(context), advice(context));
    }
    String label =
        block.blockName != null
            ? ParseState.nameOf(block.blockName)
            : ParseState.textOf(block.Identifier());
    return new Item.Block(
        state.at(block),
        state.label(label, block.closing),
        false,
        all(block.item()),
        advice(context));
  }

  private List<Directive> advice(ItemContext block) {
    return state.directives.claim(block.getStart(), block.getStop(), Directive::isAdvice);
  }

  private Item generateCase(GenerateCaseContext context) {
    List<Item.Case.Arm> arms = new ArrayList<>();
    Item.Block otherwise = null;
    for (GenerateCaseItemContext arm : context.generateCaseItem()) {
      if (arm.caseLabels().member().isEmpty()) {
        otherwise = block(arm.item());
      } else {
        arms.add(
            new Item.Case.Arm(expressions.members(arm.caseLabels().member()), block(arm.item())));
      }
    }
    return new Item.Case(
        state.at(context), expressions.build(context.expression()), arms, otherwise);
  }

  private Item generateFor(GenerateForContext context) {
    String variable = context.Identifier().getText();
    StepContext step = context.step();
    if (state.statements.action(step.target(), step.assignOperator(), step.expression())
            instanceof Stmt.Assign assign
        && assign.target() instanceof Expr.Name name
        && name.name().equals(variable)) {
      return new Item.Loop(
          state.at(context),
          variable,
          expressions.build(context.first),
          expressions.build(context.condition),
          assign.value(),
          block(context.item()));
    }
    throw state.error(step, "the step of this loop must assign to '" + variable + "'");
  }

  private Declarator name(InstanceContext instance) {
    return new Declarator(
        state.at(instance),
        ParseState.textOf(instance.Identifier()),
        state.types.dimensions(instance.dimension()),
        null);
  }

  private List<Item> instances(InstantiationContext context) {
    if (!strength(context.strength(), DriveStrength.STRONG).equals(DriveStrength.STRONG)) {
      return List.of(
          new Item.Refused(
              state.at(context.strength()),
              context.Identifier().getText() + " " + context.strength().getText(),
              ""));
    }
    List<Argument> parameters = expressions.arguments(context.arguments());
    DelayValueContext bare = context.delayValue();
    if (bare != null) {
      Expr value =
          bare.Identifier().isEmpty()
              ? expressions.literal(bare.getStart())
              : new Expr.Name(state.at(bare), "", bare.getText());
      parameters = List.of(new Argument(state.at(bare), "", value));
    }
    List<Directive> directives =
        state.directives.claim(
            context.getStart(), context.getStop(), directive -> directive.kind().mayProtect());
    List<Item> result = new ArrayList<>();
    for (InstanceContext instance : context.instance()) {
      result.add(
          new Item.Instance(
              name(instance),
              state.at(context),
              context.Identifier().getText(),
              parameters,
              expressions.arguments(instance.arguments()),
              directives));
    }
    return result;
  }

  private static DriveStrength strength(@Nullable StrengthContext context, DriveStrength usual) {
    DriveStrength strength = usual;
    for (StrengthLevelContext level :
        context == null ? List.<StrengthLevelContext>of() : context.strengthLevel()) {
      strength = strength.with(level.getText());
    }
    return strength;
  }

  /** A declaration with a drive strength is a plain one and a continuous assignment. */
  private List<Item> nets(NetDeclarationContext context) {
    state.noteDelay(context.delay());
    DriveStrength strength = strength(context.strength(), DriveStrength.STRONG);
    List<Item> items = new ArrayList<>();
    for (Item item : state.declarations.nets(context)) {
      if (!strength.equals(DriveStrength.STRONG)
          && item instanceof Item.Data net
          && net.declarator().value() != null) {
        Declarator name =
            new Declarator(net.location(), net.name(), net.declarator().dimensions(), null);
        items.add(
            new Item.Data(
                name,
                net.direction(),
                net.netType(),
                net.lifetime(),
                net.type(),
                net.directives()));
        items.add(
            new Item.Assign(
                net.location(),
                new Expr.Name(net.location(), "", net.name()),
                net.declarator().value(),
                strength));
      } else {
        items.add(item);
      }
    }
    return items;
  }

  private Item gate(
      GateInstantiationContext gates, InstanceContext instance, List<Directive> directives) {
    String kind = gates.gateType().getText();
    // A resistive switch passes a strong level on as a pull.
    boolean pulls = kind.startsWith("pull") || kind.startsWith("r");
    DriveStrength strength =
        strength(gates.strength(), pulls ? DriveStrength.PULL : DriveStrength.STRONG);
    List<Expr> terminals = new ArrayList<>();
    for (Argument terminal : expressions.arguments(instance.arguments())) {
      if (terminal.isNamed() || terminal.value() == null) {
        throw new InputException(
            terminal.location(),
            "syntax",
            "a gate's terminals are connected by position, and none is left blank");
      }
      terminals.add(terminal.value());
    }
    return new Item.Gate(name(instance), kind, strength, terminals, directives);
  }

  private Item modport(ModportContext context) {
    List<Item.Modport.Entry> entries = new ArrayList<>();
    Item.Direction direction = Item.Direction.NONE;
    for (ModportEntryContext entry : context.modportEntry()) {
      if (entry.direction() != null || entry.other != null) {
        direction = DeclarationBuilder.direction(entry.direction());
      }
      entries.add(
          new Item.Modport.Entry(
              entry.Identifier().getText(), direction, expressions.optional(entry.expression())));
    }
    return new Item.Modport(
        new Declarator(state.at(context), context.Identifier().getText()), entries);
  }
}
