package synth.passes.infer.drive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Set;
import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Instance;
import synth.ir.Structure.TriState;
import synth.ir.Value;
import synth.passes.infer.analysis.DriveEnables;
import synth.passes.infer.analysis.LeafDrivers;

/**
 * Puts a tri-state driver wherever a value that may be Z reaches a port, an instance or a wire with
 * other drivers. Logic that reads such a value needs none: it reads the Z as X.
 */
public final class TriStates {
  private final Netlist netlist;
  private final DriveEnables enables;
  private final Diagnostics diagnostics;

  private TriStates(Netlist netlist, LeafDrivers leaves, Diagnostics diagnostics) {
    this.netlist = netlist;
    this.diagnostics = diagnostics;
    enables = DriveEnables.ofWires(new Circuit(netlist), leaves);
  }

  /** The module with plain wires alone, and with Z only on ports that nothing drives. */
  public static Netlist run(Netlist module, LeafDrivers leaves, Diagnostics diagnostics) {
    Netlist plain = WiredLogic.run(module, leaves, diagnostics);
    boolean mayFloat =
        IntStream.range(0, plain.cellCount()).anyMatch(id -> makesZ(plain.cell(id), leaves));
    return mayFloat ? new TriStates(plain.copy(), leaves, diagnostics).build() : plain;
  }

  private static boolean makesZ(Cell cell, LeafDrivers leaves) {
    return cell instanceof Bus
        || cell.inputs().any(net -> net == Net.Z)
        || (cell instanceof Instance instance
            && IntStream.range(0, instance.width())
                .anyMatch(bit -> leaves.floating(instance, bit) == LeafDrivers.Floating.SOMETIMES));
  }

  private Netlist build() {
    int cellCount = netlist.cellCount();
    Cell[] rebuilt = new Cell[cellCount];
    for (int id = 0; id < cellCount; id++) {
      Origin origin = netlist.origin(id);
      if (netlist.cell(id) instanceof Bus bus) {
        rebuilt[id] = new Bus(Bus.Resolution.WIRE, drivers(id, bus));
      } else if (netlist.cell(id) instanceof Instance instance) {
        rebuilt[id] = instance.map(net -> driver(net, origin));
      }
    }
    for (int index = 0; index < netlist.ports().size(); index++) {
      Port port = netlist.ports().get(index);
      netlist.drivePort(index, port.outgoing().map(net -> driver(net, Origin.at(port.location()))));
    }
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = id < cellCount && rebuilt[id] != null ? rebuilt[id] : netlist.cell(id);
      if (cell instanceof Bus bus && bus.drivers().width() <= 1) {
        netlist.replace(
            netlist.firstNet(id), bus.drivers().width() == 0 ? Net.X : bus.drivers().get(0));
      }
      netlist.set(id, cell.map(net -> net == Net.Z ? Net.X : net));
    }
    return netlist.compact();
  }

  /** The net itself if it always drives or is a driver already, and else a new tri-state for it. */
  private int driver(int net, Origin user) {
    int enable = netlist.driver(net) instanceof Instance ? Net.ONE : enables.of(net);
    if (enable == Net.ZERO && !holdsInstance(net)) {
      return Net.Z;
    } else if (enable == Net.ONE || netlist.driver(net) instanceof Bus || isGate(net)) {
      return net;
    }
    Origin assignment = Net.isConstant(net) ? Origin.NONE : netlist.origin(netlist.driverId(net));
    Origin place = (assignment.location().isKnown() ? assignment : user).withName("");
    Origin origin = new Origin("", place.location(), place.id(), Set.of());
    return netlist.add(new TriState(enable, net), origin).get(0);
  }

  private Value drivers(int id, Bus bus) {
    Origin origin = netlist.origin(id);
    IntSet sources = new IntLinkedOpenHashSet();
    collect(id, bus, sources, new IntLinkedOpenHashSet());
    IntArrayList drivers = new IntArrayList();
    for (int source : sources.toIntArray()) {
      int driver = driver(source, origin);
      if (sources.size() > 1 && !isGate(driver)) {
        diagnostics.warning(
            origin.location(),
            "several-drivers",
            "'"
                + origin.signalName()
                + "' has several drivers, and not all are tri-state; they fight when they disagree");
        driver =
            netlist
                .add(new Barrier(Barrier.Reason.BUFFER, source), Origin.at(origin.location()))
                .get(0);
      }
      drivers.add(driver);
    }
    return Value.of(drivers.toIntArray());
  }

  /** Gathers what drives a bus, through the buses that drive it. */
  private void collect(int outerId, Bus bus, IntSet sources, IntSet visited) {
    for (int net : bus.drivers().toArray()) {
      if (!(netlist.driver(net) instanceof Bus inner)) {
        if (netlist.driver(net) instanceof Instance || enables.of(net) != Net.ZERO) {
          sources.add(net);
        }
      } else if (visited.add(net)) {
        collect(outerId, inner, sources, visited);
        if (inner.drivers().any(this::isGate)) {
          // A gate cannot be copied onto a second wire, so the two are one.
          netlist.replace(net, netlist.firstNet(outerId));
        }
      }
    }
  }

  /** The user's cell stays on its wire even if it is never enabled. */
  private boolean holdsInstance(int net) {
    return netlist.driver(net) instanceof Bus bus
        && bus.drivers().any(driver -> netlist.driver(driver) instanceof Instance);
  }

  private boolean isGate(int net) {
    return netlist.driver(net) instanceof TriState || netlist.driver(net) instanceof Instance;
  }
}
