package synth.frontend.elaborate;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.PortCoercion;
import synth.frontend.elaborate.signal.PortStrengths;
import synth.frontend.elaborate.signal.PortUse;
import synth.frontend.elaborate.signal.Wires;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;

/** The ports of a module that is being built, and of the instances that are built in its place. */
public final class ModulePorts {
  private final ModuleBuilder module;
  private final Netlist netlist;
  private final Wires wires;
  private final PortStrengths strengths;
  private final PortCoercion coercion;
  private final List<Value> portNets = new ArrayList<>();
  private final Int2ObjectMap<Value> inoutNets = new Int2ObjectOpenHashMap<>();
  private final IntSet inouts = new IntOpenHashSet();

  ModulePorts(ModuleBuilder module, Wires wires, PortStrengths strengths, PortCoercion coercion) {
    this.module = module;
    netlist = module.circuit().netlist();
    this.wires = wires;
    this.strengths = strengths;
    this.coercion = coercion;
  }

  /** Adds the next port, which stands for {@code nets}. An output may be any value. */
  public void add(
      String name,
      Port.Direction direction,
      @Nullable Range range,
      boolean signed,
      Value nets,
      Location location) {
    int index = netlist.ports().size();
    Port port = netlist.addPort(name, direction, range, signed, location);
    portNets.add(nets);
    switch (direction) {
      case INPUT -> module.drive(nets, port.incoming(), location);
      case OUTPUT -> netlist.drivePort(index, strengths.wiresOf(nets));
      case INOUT -> {
        inoutNets.put(index, nets);
        coercion.noteWholeWires(nets);
        if (nets.any(net -> !Net.isConstant(net) && !inouts.add(net))) {
          throw new InputException(
              location, "not-synthesizable", "two inout ports cannot be joined into one wire");
        }
      }
    }
  }

  /** Joins a port of an instance that is built in place to what it is connected to. */
  public void joinInner(
      String name, Port.Direction direction, Value inside, Value outside, Location location) {
    if (direction == Port.Direction.INOUT) {
      module.connect(outside, inside, location);
      return;
    }
    boolean isInput = direction == Port.Direction.INPUT;
    Value source = isInput ? outside : strengths.wiresOf(inside);
    // An open input is left without a driver, so that reading it draws a warning.
    if (!isInput || !outside.isAll(Net.Z)) {
      module.drive(isInput ? inside : outside, source, location);
    }
    coercion.noteInnerPort(
        new PortCoercion.InnerPort(name, direction, inside, outside, source, location));
  }

  /**
   * Makes an inout of each port that is used against its direction, once all logic is built. The
   * ports of the top stay as they are declared.
   */
  public void coerce(boolean isTop) {
    module.memories().finish();
    coercion.joinInnerPorts();
    if (isTop || !netlist.hasBody()) {
      return;
    }
    List<PortUse.Entry> uses = new ArrayList<>();
    for (int index = 0; index < portNets.size(); index++) {
      Port port = netlist.ports().get(index);
      Value nets = portNets.get(index);
      if (!nets.any(inouts::contains)
          && coercion.actsAsInout(
              port.name(), port.direction(), nets, port.incoming(), port.location())) {
        makeInout(index, port, nets);
      }
      uses.add(coercion.use(port, nets));
    }
    netlist.annotate(new PortUse(uses));
  }

  private void makeInout(int index, Port port, Value nets) {
    Value incoming = port.incoming();
    if (port.direction() == Port.Direction.OUTPUT) {
      incoming =
          netlist.add(
              new Structure.Input(port.width()), Origin.named(port.name(), port.location()));
    }
    for (int bit = 0; bit < nets.width(); bit++) {
      wires.removeDriver(nets.get(bit), incoming.get(bit));
      inouts.add(nets.get(bit));
    }
    inoutNets.put(index, nets);
    netlist.setPort(
        index,
        new Port(
            port.name(),
            Port.Direction.INOUT,
            port.range(),
            port.signed(),
            incoming,
            Value.filled(Net.Z, port.width()),
            port.location()));
  }

  /** The nets of the signals that stand for inouts. */
  IntSet inouts() {
    return inouts;
  }

  /** Drives each inout with what drives its nets, and lets their readers see what arrives. */
  void finish(int[] driven) {
    inoutNets
        .int2ObjectEntrySet()
        .forEach(
            entry -> {
              netlist.drivePort(
                  entry.getIntKey(),
                  entry.getValue().map(net -> Net.isConstant(net) ? Net.Z : driven[net]));
              netlist.replace(entry.getValue(), netlist.ports().get(entry.getIntKey()).incoming());
            });
  }
}
