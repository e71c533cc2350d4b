package synth.frontend.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import synth.frontend.directive.DirectiveTargets;
import synth.frontend.elaborate.signal.PortCoercion;
import synth.frontend.elaborate.signal.PortStrengths;
import synth.frontend.elaborate.signal.Shape;
import synth.ir.InstanceParameter;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Value;

/** Connects instances in a module that is being built. */
public final class ModuleInstances {
  private final ModuleBuilder module;
  private final Netlist netlist;
  private final ShortCircuits shorts;
  private final PortStrengths strengths;
  private final PortCoercion coercion;
  private final Map<Netlist, Structure.Instance> firstOfCell = new HashMap<>();

  ModuleInstances(
      ModuleBuilder module, ShortCircuits shorts, PortStrengths strengths, PortCoercion coercion) {
    this.module = module;
    netlist = module.circuit().netlist();
    this.shorts = shorts;
    this.strengths = strengths;
    this.coercion = coercion;
  }

  /**
   * Adds an instance of {@code child}, with one connection of the right width for each of its
   * ports: the value of an input, or the target of an output or inout. An open port is all Z.
   */
  public void add(Netlist child, Origin origin, List<Value> connections) {
    add(child, origin, connections, List.of());
  }

  /** The same with the parameters that were given, which the instance of a black box carries. */
  public void add(
      Netlist child, Origin origin, List<Value> connections, List<InstanceParameter> parameters) {
    if (child.header().kind() == Netlist.Kind.LIBRARY_CELL && !parameters.isEmpty()) {
      module
          .diagnostics()
          .warning(
              origin.location(),
              "ignored-parameter",
              "'"
                  + child.name()
                  + "' is a library cell, and the netlist does not carry its parameters");
    }
    shorts.addChild(child);
    boolean isBlackBox = child.header().kind() == Netlist.Kind.BLACK_BOX;
    List<Structure.Instance.Pin> pins = new ArrayList<>();
    List<Value> targets = new ArrayList<>();
    for (int i = 0; i < connections.size(); i++) {
      Port port = child.ports().get(i);
      Value given = connections.get(i);
      Value connection =
          switch (port.direction()) {
            case INPUT -> tiedIfOpen(given, child, port);
            case OUTPUT -> given;
            case INOUT ->
                withLocalWires(given, origin, port, coercion.portsOf(child).get(i).declared());
          };
      if (connection.width() != port.width()) {
        throw new IllegalArgumentException(
            "port " + port.name() + " is connected at the wrong width");
      }
      pins.add(
          new Structure.Instance.Pin(
              port.name(),
              port.direction(),
              port.width(),
              port.direction() == Port.Direction.OUTPUT ? Value.EMPTY : connection));
      targets.add(port.direction() == Port.Direction.INPUT ? Value.EMPTY : connection);
    }
    Structure.Instance instance =
        new Structure.Instance(child.name(), pins, isBlackBox ? parameters : List.of());
    Value outputs =
        netlist.add(
            child.header().kind() == Netlist.Kind.LIBRARY_CELL
                ? firstOfCell.computeIfAbsent(child, cell -> instance).withInputs(instance.inputs())
                : instance,
            origin
                .identifiedAs(ObjectId.Kind.INSTANCE)
                .protectedBy(
                    DirectiveTargets.ofInstance(module.protectedScopes().of(origin.name()))));
    strengths.noteInstance(child, connections, outputs);
    coercion.noteInstance(child, outputs);
    module.drive(Value.join(targets), outputs, origin.location());
  }

  private Value tiedIfOpen(Value connection, Netlist child, Port port) {
    int tie = module.allowances().undriven();
    return connection.isAll(Net.Z)
        ? strengths.whenOpen(child, port, tie == Net.X ? Net.Z : tie)
        : connection;
  }

  /**
   * An open inout still reads what the child itself drives. One that is declared as an input may be
   * given a value instead of a net, which then drives its wire.
   */
  private Value withLocalWires(
      Value connection, Origin instance, Port port, Port.Direction declared) {
    IntPredicate isLocal =
        net -> declared == Port.Direction.INPUT ? !coercion.isNet(net) : Net.isUnknown(net);
    if (!connection.any(isLocal)) {
      return connection;
    }
    Value own =
        module
            .declare(
                instance.name() + "." + port.name(),
                Shape.ofWidth(port.width()),
                Resolution.WIRE,
                instance.location())
            .nets();
    if (declared == Port.Direction.INPUT) {
      module.drive(own, connection, instance.location());
    }
    return Value.generate(
        port.width(),
        bit -> isLocal.test(connection.get(bit)) ? own.get(bit) : connection.get(bit));
  }
}
