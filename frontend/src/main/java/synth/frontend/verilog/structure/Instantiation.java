package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.Unit;
import synth.frontend.verilog.declaration.ParameterList;
import synth.frontend.verilog.declaration.ParameterValue;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.ModuleContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Value;

/** An instance, or an array of instances, of a module, interface, primitive or library cell. */
record Instantiation(InstanceBody parent, Item.Instance instance, VerilogEvaluator evaluator) {
  private static final VerilogSymbol OPAQUE =
      new VerilogSymbol.Unusable("is an instance whose inside cannot be named");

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
                        && !Directive.isSet(found.directives(), "black_box"))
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
      Netlist child = child(unit, paths.get(element));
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
      assembly().module().instantiate(child, origin(paths.get(element)), values);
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
      throw ModuleContext.refusal(instance.location(), "an instance of " + type.description());
    }
    return true;
  }

  Origin origin(String path) {
    return new Origin(path, instance.location(), Directive.keepsHierarchy(instance.directives()));
  }

  private Netlist child(Optional<Unit> unit, String path) {
    Elaboration elaboration = evaluator.workspace().elaboration();
    Definition definition = definition().orElse(null);
    if (unit.isEmpty()) {
      dropParameters(path);
      return elaboration.findCell(instance.module(), true).orElseThrow();
    } else if (definition == null) {
      return elaboration.instantiate(unit.get(), foreignParameters(path), instance.location());
    } else if (definition.kind() == Definition.Kind.PRIMITIVE) {
      // What looks like its parameters are delays.
      return elaboration.instantiate(unit.get(), List.of(), instance.location());
    }
    List<Parameter> parameters =
        new ParameterOverrides(assembly().compilation(), definition)
            .settle(parameters(definition, path));
    Netlist child =
        isStub(definition)
            ? stub(definition, parameters)
            : elaboration.instantiate(unit.get(), parameters, instance.location());
    if (!child.hasBody() && !parameters.isEmpty()) {
      dropParameters(path);
    }
    return child;
  }

  /** Whether a module only declares outputs, as the stand-in for a macro does. */
  private boolean isStub(Definition definition) {
    return definition.isEmpty()
        && !Directive.isSet(definition.directives(), "black_box")
        && evaluator.workspace().elaboration().findCell(definition.name(), true).isEmpty()
        && definition.items().stream()
            .anyMatch(
                item ->
                    item instanceof Item.Data port && port.direction() == Item.Direction.OUTPUT);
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

  void dropParameters(String path) {
    if (!assembly().defparams().take(path).isEmpty()
        || !instance.parameters().isEmpty()
        || definition().isPresent()) {
      evaluator
          .workspace()
          .warn(
              instance.location(),
              "ignored-parameter",
              "'"
                  + instance.module()
                  + "' has no body here, and the netlist does not carry its parameters");
    }
  }

  private List<Parameter> foreignParameters(String path) {
    List<Parameter> parameters = new ArrayList<>();
    for (Argument argument : instance.parameters()) {
      if (argument.value() != null) {
        parameters.add(
            ParameterOverrides.foreign(argument.name(), evaluator.constant(argument.value())));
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
