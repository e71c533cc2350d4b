package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.frontend.verilog.declaration.ParameterList;
import synth.frontend.verilog.declaration.ParameterValue;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.ir.InstanceParameter;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Value;

/** An instance, or an array of instances, of a module, interface, primitive or library cell. */
record Instantiation(InstanceBody parent, Item.Instance instance, VerilogEvaluator evaluator) {
  private static final VerilogSymbol OPAQUE =
      new VerilogSymbol.Unusable("is an instance whose inside cannot be named");

  /** What an element instantiates, and the parameters that it was given if that has no body. */
  private record Child(Netlist netlist, List<InstanceParameter> carried) {}

  private ModuleElaborator assembly() {
    return parent.assembly();
  }

  private Optional<Definition> definition() {
    return assembly().compilation().sources().module(instance.module());
  }

  private boolean isBuiltInPlace() {
    return !instance.name().isEmpty()
        && definition()
            .filter(
                found ->
                    found.kind() != Definition.Kind.PRIMITIVE
                        && !assembly().compilation().isBlackBox(found))
            .filter(
                found ->
                    parent.isOnPath(instance.name())
                        || assembly().compilation().reach().isBuiltInPlace(found))
            .isPresent();
  }

  void declare() {
    if (isBuiltInPlace()) {
      evaluator
          .scope()
          .declare(
              instance.name(),
              instance.location(),
              () -> new InlinedInstance(this, definition().orElseThrow()).build());
    } else if (!instance.name().isEmpty()) {
      evaluator.scope().declare(instance.name(), instance.location(), () -> OPAQUE);
    }
  }

  void schedule() {
    if (isBuiltInPlace()) {
      assembly().expandLater(() -> evaluator.scope().member(instance.name(), instance.location()));
    } else {
      assembly().buildLater(this::build);
    }
  }

  /** The parameter values of the element with this path. A defparam outranks the instance's own. */
  Map<String, ParameterValue> parameters(Definition definition, String path) {
    ParameterList overrides = new ParameterList(definition.name(), definition.items());
    Map<String, ParameterValue> values = overrides.match(instance.parameters(), evaluator);
    assembly()
        .defparams()
        .take(path)
        .forEach(
            (name, value) ->
                values.put(overrides.formal(name, 0, value.expression().location()), value));
    return values;
  }

  private void build() {
    VerilogScope scope = evaluator.scope();
    String stem =
        instance.name().isEmpty()
            ? evaluator.workspace().freshName(scope, instance.module())
            : instance.name();
    List<String> paths =
        new VerilogDeclarations(evaluator).elementNames(scope.qualify(stem), instance.declarator());
    Elaboration elaboration = evaluator.workspace().elaboration();
    Optional<Unit> unit = elaboration.findUnit(instance.module(), true);
    if (unit.isEmpty() && elaboration.findCell(instance.module(), true).isEmpty()) {
      if (!isChecker()) {
        new UndefinedModule(this, paths).build();
      }
      return;
    }
    PortConnections connections = new PortConnections(instance, evaluator, paths.size());
    IdentityHashMap<PortSignature.Formal, List<Value>> evaluated = new IdentityHashMap<>();
    for (int element = 0; element < paths.size(); element++) {
      Child found = child(unit, paths.get(element));
      Netlist child = found.netlist;
      PortSignature signature = assembly().compilation().signature(child);
      List<@Nullable Argument> matched =
          connections.match(signature.names(), unit.map(Unit::isCaseSensitive).orElse(true));
      List<Value> values = new ArrayList<>();
      for (int port = 0; port < matched.size(); port++) {
        Argument argument = matched.get(port);
        values.add(
            evaluated
                .computeIfAbsent(
                    signature.formals().get(port), formal -> connections.values(formal, argument))
                .get(element));
      }
      assembly().module().instances().add(child, origin(paths.get(element)), values, found.carried);
    }
  }

  private boolean isChecker() {
    VerilogScope scope = evaluator.scope();
    if (scope.owner(instance.module()) == null
        || !(scope.lookup(instance.module(), instance.location())
            instanceof VerilogSymbol.TypeName name)
        || !(name.type() instanceof VerilogType.Opaque type)) {
      return false;
    } else if (!type.equals(BuiltinTypes.CHECKER)) {
      throw VerilogContext.refusal(instance.location(), "an instance of " + type.description());
    }
    return true;
  }

  Origin origin(String path) {
    return Origin.named(path, instance.location())
        .protectedBy(DirectiveTargets.ofInstance(Directive.protections(instance.directives())));
  }

  private Child child(Optional<Unit> unit, String path) {
    Elaboration elaboration = evaluator.workspace().elaboration();
    Definition definition = definition().orElse(null);
    if (unit.isEmpty()) {
      Netlist cell = elaboration.findCell(instance.module(), true).orElseThrow();
      return new Child(FittedBlackBox.of(cell, instance, evaluator), carried(path));
    } else if (definition == null) {
      List<Parameter> parameters = foreignParameters(path);
      Netlist child = elaboration.instantiate(unit.get(), parameters, instance.location());
      return new Child(child, child.hasBody() ? List.of() : carried(parameters));
    } else if (definition.kind() == Definition.Kind.PRIMITIVE) {
      // What looks like its parameters are delays.
      return new Child(
          elaboration.instantiate(unit.get(), List.of(), instance.location()), List.of());
    }
    Map<String, ParameterValue> values = parameters(definition, path);
    List<Parameter> parameters =
        new ParameterOverrides(assembly().compilation(), definition).settle(values);
    boolean isEmpty = isEmpty(definition);
    if (isEmpty && !drivesAPort(definition) && !onlyMonitors(definition)) {
      evaluator
          .workspace()
          .warn(
              definition.location(),
              "empty-module",
              Elaboration.emptyWithoutOutputs("'" + definition.name() + "'"));
    }
    Netlist child =
        isEmpty && drivesAPort(definition)
            ? stub(definition, parameters)
            : elaboration.instantiate(unit.get(), parameters, instance.location());
    return new Child(
        child,
        child.hasBody()
            ? List.of()
            : carried(
                parameters.stream().map(each -> plain(each, values.get(each.name()))).toList()));
  }

  /** A settled parameter in a form that any language takes. A string literal stays a string. */
  private static Parameter plain(Parameter settled, @Nullable ParameterValue given) {
    if (given instanceof ParameterValue.Written written
        && written.expression() instanceof Expr.Text text) {
      return new Parameter(settled.name(), new Parameter.Text(text.value()));
    }
    return settled.value() instanceof VerilogSymbol.Constant constant
            && (constant.type().isPacked()
                || constant.type().isString()
                || constant.type() instanceof VerilogType.Real)
        ? ParameterOverrides.foreign(settled.name(), constant)
        : settled;
  }

  /** The parameters of an element whose module is not declared, as they are given. */
  List<InstanceParameter> carried(String path) {
    return carried(foreignParameters(path));
  }

  private List<InstanceParameter> carried(List<Parameter> parameters) {
    return parameters.stream().map(parameter -> parameter.carried(instance.location())).toList();
  }

  private static boolean drivesAPort(Definition definition) {
    Set<Item.Direction> outward = Set.of(Item.Direction.OUTPUT, Item.Direction.INOUT);
    return definition.items().stream()
        .anyMatch(item -> item instanceof Item.Data port && outward.contains(port.direction()));
  }

  private static boolean onlyMonitors(Definition empty) {
    return empty.items().stream().anyMatch(Item.Procedure.class::isInstance);
  }

  /**
   * Whether a module only declares ports, as the stand-in for a macro does. Ports that are
   * expressions may join wires.
   */
  private boolean isEmpty(Definition definition) {
    return definition.isEmpty()
        && assembly().compilation().bindings().boundInto(definition, "").isEmpty()
        && !assembly().compilation().isBlackBox(definition)
        && evaluator.workspace().elaboration().findCell(definition.name(), true).isEmpty()
        && definition.ports().stream()
            .allMatch(
                port -> port.value() instanceof Expr.Name name && name.name().equals(port.name()))
        && definition.ports().stream().map(Definition.HeaderPort::name).distinct().count()
            == definition.ports().size();
  }

  private Netlist stub(Definition definition, List<Parameter> parameters) {
    evaluator
        .workspace()
        .warn(
            definition.location(),
            "empty-module",
            "'" + definition.name() + "' is empty, and is kept as a black box");
    return evaluator
        .workspace()
        .elaboration()
        .build(
            List.of(definition.name(), parameters),
            definition.name(),
            instance.location(),
            () -> assembly().compilation().build(definition, parameters, Netlist.Kind.BLACK_BOX));
  }

  private List<Parameter> foreignParameters(String path) {
    boolean isDeclared =
        evaluator.workspace().elaboration().findUnit(instance.module(), true).isPresent();
    List<Parameter> parameters = new ArrayList<>();
    for (Argument argument : instance.parameters()) {
      if (argument.value() != null) {
        parameters.add(
            argument.value() instanceof Expr.Text text && !isDeclared
                ? new Parameter(argument.name(), new Parameter.Text(text.value()))
                : ParameterOverrides.foreign(
                    argument.name(), evaluator.constant(argument.value())));
      }
    }
    assembly()
        .defparams()
        .take(path)
        .forEach(
            (name, value) -> {
              parameters.removeIf(earlier -> earlier.name().equalsIgnoreCase(name));
              parameters.add(
                  ParameterOverrides.foreign(name, value.evaluator().constant(value.expression())));
            });
    return parameters;
  }
}
