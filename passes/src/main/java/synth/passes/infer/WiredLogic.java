package synth.passes.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Latch;
import synth.ir.Value;
import synth.passes.infer.analysis.DriveEnables;

/** Builds wired AND and OR, pulled nets and nets that keep their charge from plain logic. */
final class WiredLogic {
  private final Netlist netlist;
  private final Circuit circuit;
  private final DriveEnables enables;

  private WiredLogic(Netlist netlist) {
    this.netlist = netlist;
    circuit = new Circuit(netlist);
    enables = new DriveEnables(circuit, true);
  }

  static Netlist run(Netlist module, Diagnostics diagnostics) {
    WiredLogic pass = new WiredLogic(module.copy());
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Bus bus && bus.resolution() == Resolution.WIRE) {
        pass.spreadPull(id, bus);
      }
    }
    pass.dropPullsThatNeedResistors(diagnostics);
    for (int id = 0; id < module.cellCount(); id++) {
      pass.build(id);
    }
    return pass.netlist.compact();
  }

  /** A pull on one driver of a wire is weak, so it gives way to the wire's other drivers too. */
  private void spreadPull(int id, Bus bus) {
    Resolution resolution = bus.resolution();
    IntArrayList drivers = new IntArrayList();
    for (int net : bus.drivers().toArray()) {
      if (netlist.driver(net) instanceof Bus inner && isPull(inner)) {
        resolution = inner.resolution();
        drivers.addAll(IntArrayList.wrap(inner.drivers().toArray()));
      } else {
        drivers.add(net);
      }
    }
    netlist.set(id, new Bus(resolution, Value.of(drivers.toIntArray())));
  }

  /** Logic can only stand in for a pull if it knows when every driver lets go. */
  private void dropPullsThatNeedResistors(Diagnostics diagnostics) {
    BitSet inouts = new BitSet();
    netlist.ports().stream()
        .filter(port -> port.direction() == Port.Direction.INOUT)
        .forEach(port -> IntArrayList.wrap(port.outgoing().toArray()).forEach(inouts::set));
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Bus bus
          && isPull(bus)
          && (inouts.get(netlist.firstNet(id))
              || bus.drivers().any(net -> netlist.driver(net) instanceof Instance))) {
        Origin origin = netlist.origin(id);
        diagnostics.warning(
            origin.location(),
            "pull-not-built",
            "the pull on '"
                + origin.signalName()
                + "' is not built, since a driver outside this module shares the net; instantiate a cell that pulls");
        netlist.set(id, new Bus(Resolution.WIRE, bus.drivers()));
      }
    }
  }

  private static boolean isPull(Bus bus) {
    return bus.resolution() == Resolution.PULL_UP || bus.resolution() == Resolution.PULL_DOWN;
  }

  /** Cells come after their drivers, so each bus sees the ones before it as built. */
  private void build(int id) {
    if (!(netlist.cell(id) instanceof Bus bus) || bus.resolution() == Resolution.WIRE) {
      return;
    }
    circuit.setLocation(netlist.origin(id).location());
    Value data = bus.drivers().map(netlist::resolve);
    Value driving = data.map(enables::of);
    int anyOne = circuit.any(circuit.and(driving, data));
    int noZero = circuit.all(circuit.or(circuit.not(driving), data));
    int anyDriving = circuit.any(driving);
    int value =
        switch (bus.resolution()) {
          case AND -> circuit.mux(anyDriving, noZero, Net.Z);
          case OR -> circuit.mux(anyDriving, anyOne, Net.Z);
          case PULL_UP -> noZero;
          case CHARGE ->
              netlist
                  .add(new Latch(anyDriving, anyOne, Net.ZERO, Net.ZERO, Net.X), netlist.origin(id))
                  .get(0);
          default -> anyOne;
        };
    netlist.replace(netlist.firstNet(id), value);
  }
}
