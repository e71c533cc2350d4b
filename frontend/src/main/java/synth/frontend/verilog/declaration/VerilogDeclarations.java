package synth.frontend.verilog.declaration;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.verilog.expression.EnumTypes;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.DataType;
import synth.frontend.verilog.syntax.Declarator;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.DriveStrength;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.value.StrengthDrivers;
import synth.ir.Net;
import synth.ir.Protection;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;

/** Enters declarations in the evaluator's scope. Nothing is evaluated until a name is used. */
public record VerilogDeclarations(VerilogEvaluator evaluator) {
  /**
   * Declares what any scope may hold, apart from nets and variables. Other items are passed over.
   */
  public void declare(Item item) {
    VerilogScope scope = evaluator.scope();
    if (item instanceof Item.Parameter parameter) {
      declare(parameter, () -> null);
    } else if (item instanceof Item.Typedef typedef
        && typedef.type() instanceof DataType.Named named
        && named.name() instanceof Expr.Specialization given) {
      enter(
          typedef,
          () ->
              new VerilogSymbol.ClassName(
                  (none, user) ->
                      ((VerilogSymbol.Nested) requireNonNull(evaluator.symbol(given))).scope()));
    } else if (item instanceof Item.Typedef typedef) {
      new EnumTypes(evaluator).declareMembers(typedef.type());
      enter(
          typedef,
          () ->
              new VerilogSymbol.TypeName(
                  evaluator.type(typedef.type(), typedef.declarator()),
                  protections(typedef.directives(), typedef.type())));
    } else if (item instanceof Item.Subroutine routine) {
      boolean isStaticTask =
          routine.result() == null && !routine.automatic() && scope.enclosingInstance() != null;
      Supplier<VerilogScope> variables =
          () -> scope.memo(routine, VerilogScope.class, () -> staticScope(routine));
      enter(
          routine,
          () -> new VerilogSymbol.Routine(routine, scope, isStaticTask ? variables : null));
    } else if (item instanceof Item.ClassDeclaration template) {
      enter(
          template,
          () ->
              new VerilogSymbol.ClassName(
                  (given, user) -> specialize(template, given, evaluator.in(user))));
    } else if (item instanceof Item.Refused refused && refused.keyword().equals("class")) {
      scope.bind(
          refused.name(),
          new VerilogSymbol.Unusable(
              "is a class with more than parameters, types and static functions, which cannot be synthesised"));
    } else if (item instanceof Item.Let let) {
      enter(let, () -> new VerilogSymbol.Template(let, scope));
    } else if (item instanceof Item.Genvar genvar) {
      enter(
          genvar,
          () ->
              new VerilogSymbol.Unusable(
                  "is a genvar, and has a value only inside its generate loop"));
    } else if (item instanceof Item.Modport modport) {
      enter(modport, () -> view(modport));
    } else if (item instanceof Item.Import imported) {
      declare(imported);
    }
  }

  private void enter(Item.Declaration item, Supplier<VerilogSymbol> resolver) {
    evaluator.scope().declare(item.name(), item.location(), item.declarator().order(), resolver);
  }

  /** The arguments and variables of a static task, as signals. */
  private VerilogScope staticScope(Item.Subroutine task) {
    VerilogScope scope = evaluator.scope().child(task.name());
    for (Item.Data formal : task.arguments()) {
      Declarator name = formal.declarator();
      Declarator withoutDefault =
          new Declarator(name.location(), name.name(), name.dimensions(), null);
      new VerilogDeclarations(evaluator.in(scope))
          .declareSignal(
              Item.Data.variable(withoutDefault, formal.type(), Item.Lifetime.STATIC),
              Item.Data.VARIABLE,
              false);
    }
    return new BlockScopes(evaluator, false).fill(scope, task.body());
  }

  private VerilogScope specialize(
      Item.ClassDeclaration template, List<Argument> given, VerilogEvaluator user) {
    Map<String, ParameterValue> values =
        new ParameterList(template.name(), template.items()).match(given, user);
    VerilogDeclarations members =
        new VerilogDeclarations(evaluator.in(evaluator.scope().child(template.name())));
    for (Item item : template.items()) {
      if (item instanceof Item.Parameter parameter) {
        members.declare(parameter, () -> values.get(parameter.name()));
      } else if (item instanceof Item.Data data) {
        members.declareShared(data);
      } else {
        members.declare(item);
      }
    }
    return members.evaluator.scope();
  }

  /** Declares a parameter, which takes its own default if {@code override} gives null. */
  public void declare(Item.Parameter parameter, Supplier<@Nullable ParameterValue> override) {
    new EnumTypes(evaluator).declareMembers(parameter.type());
    enter(
        parameter,
        () -> {
          ParameterValue value = override.get();
          Expr fallback = parameter.declarator().value();
          if (value != null) {
            return value.resolve(parameter, evaluator);
          } else if (fallback == null) {
            throw new InputException(
                parameter.location(),
                "bad-parameter",
                "the parameter '" + parameter.name() + "' has no value");
          }
          return new ParameterValue.Written(fallback, evaluator).resolve(parameter, evaluator);
        });
  }

  private void declare(Item.Import imported) {
    VerilogScope scope = evaluator.scope();
    Supplier<VerilogScope> from =
        () -> evaluator.workspace().environment().findPackage(imported.from(), imported.location());
    if (imported.from().equals("*")) {
      scope.exportImports();
    } else if (imported.name().equals("*") && imported.exported()) {
      scope.exportAll(from);
    } else if (imported.name().equals("*")) {
      scope.importAll(from, imported.order());
    } else if (!scope.declares(imported.name())) {
      scope.declare(
          imported.name(),
          imported.location(),
          imported.order(),
          () -> from.get().member(imported.name(), imported.location()));
    }
    if (!imported.name().equals("*") && scope.enclosingInstance() == null) {
      scope.setExported(imported.name(), imported.exported());
    }
  }

  private VerilogSymbol view(Item.Modport modport) {
    VerilogScope view = evaluator.scope().view();
    for (Item.Modport.Entry entry : modport.entries()) {
      Expr value = entry.value();
      if (value != null) {
        view.bind(entry.name(), new VerilogSymbol.Alias(value, evaluator.scope()));
      } else if (!view.declares(entry.name())) {
        // In a generate block, a modport lists names from further out.
        view.declare(
            entry.name(),
            modport.location(),
            () -> evaluator.scope().lookup(entry.name(), modport.location()));
      }
    }
    return new VerilogSymbol.Nested(view);
  }

  /**
   * Declares a variable outside all modules, where only one with a value, a constant, is of use.
   */
  public void declareShared(Item.Data data) {
    if (data.declarator().value() == null) {
      enter(
          data,
          () ->
              new VerilogSymbol.Unusable(
                  "is a variable outside all modules, which cannot be synthesised"));
    } else {
      declare(new Item.Parameter(data.declarator(), true, false, data.type(), List.of()));
    }
  }

  /** Declares a signal of the netlist: a net of this type, or a variable if that is {@code var}. */
  public void declareSignal(Item.Data data, String netType, boolean isInputPort) {
    new EnumTypes(evaluator).declareMembers(data.type());
    enter(data, () -> signal(data, netType, isInputPort));
  }

  /** The names of the elements of an array of instances, from the left. */
  public List<String> elementNames(String stem, Declarator declarator) {
    List<String> names = List.of(stem);
    for (DataType.Dimension dimension : declarator.dimensions()) {
      Range range = evaluator.range(dimension);
      List<String> longer = new ArrayList<>();
      for (String name : names) {
        for (int position = range.size() - 1; position >= 0; position--) {
          evaluator.workspace().module().steps().block(declarator.location());
          longer.add(name + "[" + range.indexAt(position) + "]");
        }
      }
      names = longer;
    }
    return names;
  }

  /** What stands for a variable whose type has no bits. */
  public static VerilogSymbol unusable(VerilogType type) {
    return new VerilogSymbol.Unusable(
        "is "
            + (type instanceof VerilogType.Opaque opaque
                ? opaque.description()
                : "a string variable")
            + ", which cannot be synthesised");
  }

  private VerilogSymbol signal(Item.Data data, String netType, boolean isInputPort) {
    VerilogType type = evaluator.type(data.type(), data.declarator());
    Expr initial = data.declarator().value();
    if (type.width() == 0 || type.isString()) {
      return type.isString() && initial != null
          ? new VerilogSymbol.Constant(
              type, evaluator.requireConstant(evaluator.assigned(initial, type), initial))
          : unusable(type);
    }
    if (data.lifetime() == Item.Lifetime.CONSTANT && initial != null) {
      Value value = evaluator.assigned(initial, type);
      if (value.isConstant()) {
        return new VerilogSymbol.Constant(type, value);
      }
    }
    ModuleBuilder module = evaluator.workspace().module();
    Signal signal =
        module.declare(
            evaluator.scope().qualify(data.name()),
            type.shape(),
            resolution(netType, type),
            data.location());
    signal.protect(protections(data.directives(), data.type()));
    if (netType.startsWith("supply")) {
      StrengthDrivers.drive(
          module,
          signal.nets(),
          Value.filled(Net.of(netType.endsWith("1")), type.width()),
          DriveStrength.SUPPLY,
          data.location());
    }
    if (isInputPort || !netType.equals(Item.Data.VARIABLE)) {
      return new VerilogSymbol.Variable(
          signal,
          type,
          isInputPort ? VerilogSymbol.Variable.Kind.INPUT : VerilogSymbol.Variable.Kind.NET);
    }
    Value start = initial == null ? type.fieldDefaults() : evaluator.assigned(initial, type);
    if (start != null) {
      evaluator.workspace().initialise(signal, start, data.location());
    }
    if (type.isTwoState()) {
      signal.setTwoState();
    }
    return new VerilogSymbol.Variable(signal, type, VerilogSymbol.Variable.Kind.VARIABLE);
  }

  /** What a declaration asks for, together with the typedefs that its type is made of. */
  private Set<Protection> protections(List<Directive> directives, DataType type) {
    Set<Protection> asked = new HashSet<>(Directive.protections(directives));
    if (type instanceof DataType.Named named
        && evaluator.symbol(named.name()) instanceof VerilogSymbol.TypeName name) {
      asked.addAll(name.protections());
    } else if (type instanceof DataType.Struct struct) {
      struct.fields().forEach(field -> asked.addAll(protections(List.of(), field.type())));
    }
    return asked;
  }

  private static Structure.Bus.Resolution resolution(String netType, VerilogType type) {
    return switch (netType) {
      case "wand", "triand" -> Structure.Bus.Resolution.AND;
      case "wor", "trior" -> Structure.Bus.Resolution.OR;
      case "tri0" -> Structure.Bus.Resolution.PULL_DOWN;
      case "tri1" -> Structure.Bus.Resolution.PULL_UP;
      case "trireg" -> Structure.Bus.Resolution.CHARGE;
      case Item.Data.VARIABLE ->
          type instanceof VerilogType.Array && !type.isPacked()
              ? Structure.Bus.Resolution.MEMORY
              : Structure.Bus.Resolution.VARIABLE;
      default -> Structure.Bus.Resolution.WIRE;
    };
  }
}
