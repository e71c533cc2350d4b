package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Directive;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Value;

/** An instance whose signals and logic become part of its parent's netlist, under its name. */
final class InlinedInstance {
  private final Instantiation instantiation;
  private final Definition definition;
  private final Item.Instance instance;
  private final VerilogEvaluator evaluator;
  private final ModuleElaborator assembly;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> paths;
  private final PortConnections connections;
  private final List<@Nullable Argument> matched;
  private final Map<List<Object>, List<Value>> evaluated = new HashMap<>();

  InlinedInstance(Instantiation instantiation, Definition definition) {
    this.instantiation = instantiation;
    this.definition = definition;
    instance = instantiation.instance();
    evaluator = instantiation.evaluator();
    assembly = instantiation.parent().assembly();
    paths =
        new VerilogDeclarations(evaluator)
            .elementNames(evaluator.scope().qualify(instance.name()), instance.declarator());
    connections = new PortConnections(instance, evaluator, paths.size());
    List<String> names = definition.ports().stream().map(Definition.HeaderPort::name).toList();
    names.forEach(name -> positions.putIfAbsent(name, names.indexOf(name)));
    matched = connections.match(names, true);
  }

  VerilogSymbol build() {
    Set<Protection> asked =
        Directive.protections(
            Stream.concat(instance.directives().stream(), definition.directives().stream())
                .toList());
    Set<Protection> inside = DirectiveTargets.keepsModule(asked) ? Protection.PRESERVED : asked;
    if (!inside.isEmpty()) {
      paths.forEach(path -> assembly.module().protectedScopes().add(path, inside));
    }
    if (DirectiveTargets.keepsModule(asked)) {
      evaluator
          .workspace()
          .warn(
              instance.location(),
              "not-kept",
              "'"
                  + instance.name()
                  + "' keeps its registers and instances but no boundary, since an interface or a hierarchical name crosses that");
    }
    List<VerilogSymbol> elements = new ArrayList<>();
    for (int element = 0; element < paths.size(); element++) {
      elements.add(element(element));
    }
    return InterfaceViews.arrange(elements, instance.declarator(), evaluator);
  }

  private VerilogSymbol element(int element) {
    evaluator.workspace().module().steps().block(instance.location());
    InstanceBody body =
        new InstanceBody(
            assembly,
            definition,
            paths.get(element),
            new InstanceBody.Container(instantiation.parent(), evaluator.scope()));
    body.declare(
        instantiation.parameters(definition, paths.get(element)),
        port -> link(port, element, body));
    assembly.expandLater(body::elaborate);
    assembly.buildLater(() -> connect(body, element));
    return new VerilogSymbol.Nested(body.evaluator().scope());
  }

  /**
   * What an interface port stands for: what the instance connects to it, in the port's own view.
   */
  private VerilogSymbol link(Item.InterfacePort port, int element, InstanceBody body) {
    Integer position = positions.get(port.name());
    Argument argument = position == null ? null : matched.get(position);
    Expr actual = argument == null ? null : argument.value();
    if (actual == null) {
      throw new InputException(
          instance.location(),
          "bad-port",
          "the interface port '" + port.name() + "' is not connected");
    }
    List<VerilogSymbol> given =
        InterfaceViews.views(evaluator.symbol(actual), port, actual.location());
    int wanted =
        new VerilogDeclarations(body.evaluator()).elementNames("", port.declarator()).size();
    if (given.size() != wanted && given.size() != (long) wanted * paths.size()) {
      throw new InputException(
          actual.location(),
          "bad-port",
          "the port '" + port.name() + "' takes " + wanted + " interfaces, not " + given.size());
    }
    int first = given.size() == wanted ? 0 : element * wanted;
    return InterfaceViews.arrange(
        given.subList(first, first + wanted), port.declarator(), body.evaluator());
  }

  private void connect(InstanceBody body, int element) {
    // An interface port takes one position, and has no wires to join.
    HeaderPorts.Bound placeholder =
        new HeaderPorts.Bound(
            PortSignature.Formal.plain("", Port.Direction.INPUT, VerilogType.vector(0, false)),
            Value.EMPTY,
            instance.location());
    List<HeaderPorts.Bound> ports =
        new HeaderPorts(body)
            .bind(
                port -> {
                  body.evaluator().scope().member(port.name(), port.location());
                  return List.of(placeholder);
                });
    for (int position = 0; position < ports.size(); position++) {
      HeaderPorts.Bound port = ports.get(position);
      Argument argument = matched.get(position);
      if (port.nets().width() > 0) {
        Value outer =
            evaluated
                .computeIfAbsent(
                    List.of(position, port.formal()),
                    key -> connections.values(port.formal(), argument))
                .get(element);
        assembly
            .module()
            .ports()
            .joinInner(
                port.formal().name(),
                port.formal().direction(),
                port.nets(),
                outer,
                argument == null ? instance.location() : argument.location());
      }
    }
  }
}
