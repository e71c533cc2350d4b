package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.frontend.verilog.declaration.VerilogDeclarations;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/**
 * The interface ports of the top. Each gets an instance with default parameters, and each signal of
 * its modport becomes a port named {@code port_signal}.
 */
record TopInterfaces(InstanceBody top) {
  private Definition definition(Item.InterfacePort port) {
    return top.assembly()
        .compilation()
        .sources()
        .module(port.interfaceName())
        .filter(found -> found.kind() == Definition.Kind.INTERFACE && !port.modport().isEmpty())
        .orElseThrow(
            () ->
                new InputException(
                    port.location(),
                    "bad-port",
                    "as a port of the top, '"
                        + port.name()
                        + "' must name a known interface and one of its modports"));
  }

  private List<String> paths(Item.InterfacePort port) {
    return new VerilogDeclarations(top.evaluator()).elementNames(port.name(), port.declarator());
  }

  VerilogSymbol create(Item.InterfacePort port) {
    List<VerilogSymbol> views = new ArrayList<>();
    for (String path : paths(port)) {
      InstanceBody body =
          new InstanceBody(
              top.assembly(),
              definition(port),
              path,
              new InstanceBody.Container(top, top.evaluator().scope()));
      body.declare(
          Map.of(),
          inner -> new VerilogSymbol.Unusable("is an interface port that nothing connects"));
      top.assembly().expandLater(body::elaborate);
      views.add(body.evaluator().scope().member(port.modport(), port.location()));
    }
    return InterfaceViews.arrange(views, port.declarator(), top.evaluator());
  }

  List<HeaderPorts.Bound> expose(Item.InterfacePort port) {
    Item.InterfacePort asIs = new Item.InterfacePort(port.declarator(), "", "");
    List<VerilogSymbol> views =
        InterfaceViews.views(
            top.evaluator().scope().member(port.name(), port.location()), asIs, port.location());
    List<Item.Modport.Entry> entries =
        definition(port).items().stream()
            .flatMap(
                item ->
                    item instanceof Item.Modport modport && modport.name().equals(port.modport())
                        ? modport.entries().stream()
                        : Stream.empty())
            .filter(entry -> entry.direction() != Item.Direction.NONE)
            .toList();
    List<String> paths = paths(port);
    List<HeaderPorts.Bound> ports = new ArrayList<>();
    for (int element = 0; element < views.size(); element++) {
      VerilogEvaluator inside =
          top.evaluator().in(((VerilogSymbol.Nested) views.get(element)).scope());
      String stem = paths.get(element).replace("]", "").replace('[', '_') + "_";
      for (Item.Modport.Entry entry : entries) {
        ports.add(
            HeaderPorts.bind(
                stem + entry.name(),
                HeaderPorts.direction(entry.direction()),
                new Expr.Name(port.location(), "", entry.name()),
                inside));
      }
    }
    return ports;
  }
}
