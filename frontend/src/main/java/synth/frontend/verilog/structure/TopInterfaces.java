package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.frontend.verilog.declaration.Declarations;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.syntax.Definition;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;

/**
 * The interface ports of the top. Each gets an instance with default parameters, and each signal of
 * its modport becomes a port named {@code port_signal}.
 */
record TopInterfaces(Body top) {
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
    return new Declarations(top.evaluator()).elementNames(port.name(), port.declarator());
  }

  Symbol create(Item.InterfacePort port) {
    List<Symbol> views = new ArrayList<>();
    for (String path : paths(port)) {
      Body body =
          new Body(
              top.assembly(),
              definition(port),
              path,
              new Body.Container(top, top.evaluator().scope()));
      body.declare(
          Map.of(), inner -> new Symbol.Unusable("is an interface port that nothing connects"));
      top.assembly().expandLater(body::elaborate);
      views.add(body.evaluator().scope().member(port.modport(), port.location()));
    }
    return Interfaces.arrange(views, port.declarator(), top.evaluator());
  }

  List<Ports.Bound> expose(Item.InterfacePort port) {
    Item.InterfacePort asIs = new Item.InterfacePort(port.declarator(), "", "");
    List<Symbol> views =
        Interfaces.views(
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
    List<Ports.Bound> ports = new ArrayList<>();
    for (int element = 0; element < views.size(); element++) {
      Evaluator inside = top.evaluator().in(((Symbol.Nested) views.get(element)).scope());
      String stem = paths.get(element).replace("]", "").replace('[', '_') + "_";
      for (Item.Modport.Entry entry : entries) {
        ports.add(
            Ports.bind(
                stem + entry.name(),
                Ports.direction(entry.direction()),
                new Expr.Name(port.location(), "", entry.name()),
                inside));
      }
    }
    return ports;
  }
}
