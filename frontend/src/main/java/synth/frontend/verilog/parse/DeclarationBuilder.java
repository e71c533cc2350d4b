package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.grammar.VerilogParser.DeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.DeclaratorsContext;
import synth.frontend.verilog.grammar.VerilogParser.DeclaredPortContext;
import synth.frontend.verilog.grammar.VerilogParser.DirectionContext;
import synth.frontend.verilog.grammar.VerilogParser.ImportItemContext;
import synth.frontend.verilog.grammar.VerilogParser.LetContext;
import synth.frontend.verilog.grammar.VerilogParser.NetDeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.NetTypeContext;
import synth.frontend.verilog.grammar.VerilogParser.ParametersContext;
import synth.frontend.verilog.grammar.VerilogParser.PortContext;
import synth.frontend.verilog.grammar.VerilogParser.PortDeclarationContext;
import synth.frontend.verilog.grammar.VerilogParser.PortListContext;
import synth.frontend.verilog.grammar.VerilogParser.QualifierContext;
import synth.frontend.verilog.grammar.VerilogParser.SubroutineContext;
import synth.frontend.verilog.grammar.VerilogParser.TypedefContext;
import synth.frontend.verilog.grammar.VerilogParser.VariableDeclarationContext;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/** Builds the declarations that may stand in modules, blocks and subroutines alike. */
final class DeclarationBuilder {
  private final ParseState state;

  DeclarationBuilder(ParseState state) {
    this.state = state;
  }

  List<Item> build(DeclarationContext context) {
    ParseTree child = context.getChild(0);
    if (child instanceof PortDeclarationContext port) {
      return data(
          port,
          direction(port.direction()),
          netType(port.netType(), port.isVar),
          Item.Lifetime.UNSTATED,
          state.types.orImplicit(port.typeOrImplicit()),
          port.declarators());
    } else if (child instanceof VariableDeclarationContext variable) {
      return variables(variable);
    } else if (child instanceof ParametersContext parameters) {
      return parameters(parameters);
    } else if (child instanceof TypedefContext typedef && typedef.specialized != null) {
      Expr specialization =
          new Expr.Specialization(
              state.at(typedef),
              state.expressions.name(typedef.name()),
              state.expressions.arguments(typedef.arguments()));
      return List.of(
          new Item.Typedef(
              new Declarator(state.at(typedef.specialized), typedef.specialized.getText()),
              new DataType.Named(specialization, List.of())));
    } else if (child instanceof TypedefContext typedef) {
      return typedef.dataType() == null
          ? List.of()
          : List.of(
              new Item.Typedef(
                  state.types.declarator(typedef.declarator()),
                  state.types.dataType(typedef.dataType()),
                  state.directives.claim(
                      typedef.getStart(),
                      typedef.getStop(),
                      directive -> directive.kind().mayProtect())));
    } else if (child instanceof LetContext let) {
      Declarator name =
          new Declarator(
              state.at(let),
              let.Identifier().getText(),
              List.of(),
              state.expressions.build(let.expression()));
      return List.of(new Item.Let(name, arguments(let.portList())));
    }
    return imports(context.importItem());
  }

  List<Item> imports(ImportItemContext context) {
    boolean exported = context.keyword.getText().equals("export");
    return context.imported().stream()
        .<Item>map(
            name ->
                new Item.Import(
                    state.at(name),
                    exported,
                    name.from.getText(),
                    name.what.getText(),
                    name.getStart().getStartIndex()))
        .toList();
  }

  private List<Item> variables(VariableDeclarationContext context) {
    Item.Lifetime lifetime = Item.Lifetime.UNSTATED;
    for (QualifierContext qualifier : context.qualifier()) {
      lifetime =
          switch (qualifier.getText()) {
            case "automatic" -> Item.Lifetime.AUTOMATIC;
            case "static" -> Item.Lifetime.STATIC;
            case "const" -> lifetime == Item.Lifetime.UNSTATED ? Item.Lifetime.CONSTANT : lifetime;
            default -> lifetime;
          };
    }
    DataType type =
        context.keywordType() != null
            ? state.types.keywordType(context.keywordType())
            : state.types.orImplicit(context.typeOrImplicit());
    return data(
        context, Item.Direction.NONE, Item.Data.VARIABLE, lifetime, type, context.declarators());
  }

  /** Variables of a type that is not a keyword. */
  List<Item> variables(ParserRuleContext whole, DataType type, DeclaratorsContext names) {
    return data(
        whole, Item.Direction.NONE, Item.Data.VARIABLE, Item.Lifetime.UNSTATED, type, names);
  }

  List<Item> nets(NetDeclarationContext context) {
    return data(
        context,
        Item.Direction.NONE,
        context.netType().getText(),
        Item.Lifetime.UNSTATED,
        state.types.orImplicit(context.typeOrImplicit()),
        context.declarators());
  }

  private List<Item> data(
      ParserRuleContext whole,
      Item.Direction direction,
      String netType,
      Item.Lifetime lifetime,
      DataType type,
      DeclaratorsContext names) {
    List<Directive> directives = dataDirectives(whole);
    return state.types.declarators(names).stream()
        .<Item>map(name -> new Item.Data(name, direction, netType, lifetime, type, directives))
        .toList();
  }

  /** The directives about a declared signal. One that names its own subject is the module's. */
  List<Directive> dataDirectives(ParserRuleContext whole) {
    return state.directives.claim(
        whole.getStart(),
        whole.getStop(),
        directive ->
            switch (directive.name()) {
              case "enum" -> true;
              case "state_vector", "sync_set_reset", "async_set_reset" ->
                  directive.arguments().isEmpty()
                      || directive.subject().matches("-.*|[01]|true|false");
              case "keep_hierarchy", "syn_hier" -> false;
              default -> directive.kind().mayProtect();
            });
  }

  private List<Item> parameters(ParametersContext context) {
    boolean local = !context.keyword.getText().equals("parameter");
    DataType type =
        context.isType != null
            ? DataType.of(state.at(context), "")
            : state.types.orImplicit(context.typeOrImplicit());
    List<Directive> directives =
        state.directives.claim(context.getStart(), context.getStop(), "enum");
    return state.types.declarators(context.declarators()).stream()
        .<Item>map(
            name -> new Item.Parameter(name, local, context.isType != null, type, directives))
        .toList();
  }

  static Item.Direction direction(@Nullable DirectionContext context) {
    return context == null
        ? Item.Direction.NONE
        : Item.Direction.valueOf(context.getStop().getText().toUpperCase(Locale.ROOT));
  }

  static String netType(@Nullable NetTypeContext net, @Nullable Token isVar) {
    return isVar != null ? Item.Data.VARIABLE : ParseState.textOf(net);
  }

  /** A port or argument in a header, which takes what it leaves out from the one before. */
  Item.Data headerEntry(
      DeclaredPortContext port, Item.@Nullable Data previous, Item.Direction fallback) {
    Item.Direction direction = direction(port.direction());
    String netType = netType(port.netType(), port.isVar);
    DataType type = state.types.orImplicit(port.typeOrImplicit());
    if (direction == Item.Direction.NONE) {
      direction = previous == null ? fallback : previous.direction();
      if (previous != null && netType.isEmpty() && type.isBlank()) {
        netType = previous.netType();
        type = previous.type();
      }
    }
    return new Item.Data(
        state.types.declarator(port.declarator()),
        direction,
        netType,
        Item.Lifetime.UNSTATED,
        type,
        dataDirectives(port));
  }

  private List<Item.Data> arguments(@Nullable PortListContext list) {
    List<Item.Data> arguments = new ArrayList<>();
    Item.Data previous = null;
    for (PortContext port : UnitBuilder.ports(list)) {
      if (!(port instanceof DeclaredPortContext declared)) {
        throw state.error(port, "expected the declaration of an argument");
      }
      previous = headerEntry(declared, previous, Item.Direction.INPUT);
      arguments.add(previous);
    }
    return arguments;
  }

  Item subroutine(SubroutineContext context) {
    String name = state.label(context.Identifier().getText(), context.label());
    if (!context.end.getText().equals("end" + context.kind.getText())) {
      throw new InputException(
          state.at(context.end), "syntax", "expected 'end" + context.kind.getText() + "'");
    }
    List<Item.Data> arguments = arguments(context.portList());
    List<Stmt> body = new ArrayList<>();
    for (Stmt statement : state.statements.sequence(context.statement())) {
      if (!(statement instanceof Stmt.Declare declare
          && declare.item() instanceof Item.Data data
          && addArgument(data, arguments))) {
        body.add(statement);
      }
    }
    Location location = state.at(context.Identifier());
    return new Item.Subroutine(
        new Declarator(location, name),
        ParseState.textOf(context.lifetime()).equals("automatic"),
        context.kind.getText().equals("task")
            ? null
            : state.types.orImplicit(context.typeOrImplicit()),
        arguments,
        new Stmt.Block(location, "", false, body),
        state.directives.claim(
            context.getStart(), context.getStop(), "map_to_module", "return_port_name"));
  }

  /** Takes a declaration in a subroutine's body that makes an argument, or gives one its type. */
  private static boolean addArgument(Item.Data data, List<Item.Data> arguments) {
    if (data.direction() != Item.Direction.NONE) {
      return arguments.add(data);
    }
    for (int index = 0; index < arguments.size(); index++) {
      Item.Data argument = arguments.get(index);
      if (argument.name().equals(data.name()) && argument.type().isImplicit()) {
        arguments.set(index, argument.completedBy(data));
        return true;
      }
    }
    return false;
  }
}
