package synth.passes.infer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Operator;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Protection;
import synth.ir.Structure.Barrier;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Instance;
import synth.ir.Structure.Storage;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.infer.analysis.LeafDrivers;

/**
 * Takes the barrier of a kept net out of the way of its readers where it would do harm: a barrier
 * passes no Z and no strength, and hides a register's own output from its logic. The barrier stays
 * as one more reader, and so still keeps the net and its name.
 */
final class KeptWires {
  private final Netlist source;
  private final LeafDrivers leaves;
  private final BitSet inouts = new BitSet();
  private final BitSet onBus = new BitSet();
  private final BitSet onOutputs = new BitSet();

  private KeptWires(Netlist source, LeafDrivers leaves) {
    this.source = source;
    this.leaves = leaves;
    for (Port port : source.ports()) {
      IntArrayList.wrap(port.outgoing().toArray())
          .forEach((int net) -> onOutputs.set(behindBarriers(net)));
      if (port.direction() == Port.Direction.INOUT) {
        IntArrayList.wrap(port.incoming().toArray()).forEach(inouts::set);
      }
    }
    for (Cell cell : source.cells()) {
      if (cell instanceof Bus bus) {
        IntArrayList.wrap(bus.drivers().toArray())
            .forEach((int net) -> onBus.set(behindBarriers(net)));
      }
    }
  }

  static Netlist run(Netlist module, LeafDrivers leaves) {
    return module.cells().stream().anyMatch(KeptWires::isKeep)
        ? new KeptWires(module, leaves).bypass()
        : module;
  }

  /**
   * Lets a process that reads what it writes see that it is its own value: a latch, or a VHDL
   * variable that is read after the test of its clock.
   */
  static Netlist exposeFeedback(Netlist module) {
    if (module.cells().stream().noneMatch(KeptWires::isKeep)) {
      return module;
    }
    Netlist result = module.copy();
    Map<Integer, IntSet> cones = new HashMap<>();
    for (int id = 0; id < module.cellCount(); id++) {
      if (isKeep(module.cell(id))) {
        int net = ((Barrier) module.cell(id)).source();
        if (module.driver(net) instanceof Behaviour.Assignment) {
          IntSet cone =
              cones.computeIfAbsent(module.driverId(net), writer -> faninCells(module, writer));
          if (cone.contains(id)
              || cone.intStream()
                  .anyMatch(cell -> cell >= 0 && module.cell(cell) instanceof Behaviour.Event)) {
            result.replace(module.firstNet(id), net);
          }
        }
      }
    }
    return result.compact();
  }

  /** The cells that one reads through operators. */
  private static IntSet faninCells(Netlist module, int root) {
    IntSet cells = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      for (int net : module.cell(pending.popInt()).inputs().toArray()) {
        if (cells.add(module.driverId(net)) && module.driver(net) instanceof Operator) {
          pending.add(module.driverId(net));
        }
      }
    }
    return cells;
  }

  private static boolean isKeep(Cell cell) {
    return cell instanceof Barrier barrier && barrier.reason() == Barrier.Reason.KEEP;
  }

  private Netlist bypass() {
    Netlist result = source.copy();
    boolean changed = false;
    for (int id = 0; id < source.cellCount(); id++) {
      if (!isKeep(source.cell(id))) {
        continue;
      }
      Origin origin = source.origin(id);
      int net = ((Barrier) source.cell(id)).source();
      boolean mayFloat = mayFloat(net, origin.isConstrainedPoint());
      if (mayFloat && (net == Net.Z || source.driver(net) instanceof Operator)) {
        // A wire gets a tri-state driver, where a value that may be Z gets none.
        net =
            result
                .add(new Bus(Bus.Resolution.WIRE, Value.of(net)), origin.withName(origin.name()))
                .get(0);
        result.set(id, new Barrier(Barrier.Reason.KEEP, net));
      }
      if (mayFloat || (!origin.isConstrainedPoint() && isOwnRegister(net, origin))) {
        result.setOrigin(id, origin.identifiedAs(ObjectId.Kind.NET).without(Protection.NO_MERGE));
        result.replace(source.firstNet(id), net);
        changed = true;
      }
    }
    return changed ? result.compact() : source;
  }

  private boolean isOwnRegister(int net, Origin barrier) {
    return source.driver(net) instanceof Storage
        && source.origin(source.driverId(net)).name().equals(barrier.name());
  }

  private int behindBarriers(int net) {
    int found = net;
    // A ring of kept wires has no driver.
    for (int step = 0;
        step < source.cellCount() && source.driver(found) instanceof Barrier barrier;
        step++) {
      found = barrier.source();
    }
    return found;
  }

  /**
   * Whether a Z or a strength can reach a net, through multiplexers and other kept nets. Where a
   * constraint needs the barrier, a black box is taken to float only if it drives a port.
   */
  private boolean mayFloat(int root, boolean constrained) {
    IntOpenHashSet seen = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(root);
    while (!pending.isEmpty()) {
      int net = behindBarriers(pending.popInt());
      Cell driver = source.driver(net);
      if (net == Net.Z || inouts.get(net) || driver instanceof Bus) {
        return true;
      } else if (driver instanceof Instance instance) {
        LeafDrivers.Floating floating = leaves.floating(instance, source.bitOf(net));
        if (onBus.get(net)
            || floating == LeafDrivers.Floating.SOMETIMES
            || (floating == LeafDrivers.Floating.UNKNOWN
                && (!constrained || (net == behindBarriers(root) && onOutputs.get(net))))) {
          return true;
        }
      } else if (driver != null && seen.add(net)) {
        Multiplexers.dataInputs(driver).forEach(data -> pending.add(data.get(source.bitOf(net))));
      }
    }
    return false;
  }
}
