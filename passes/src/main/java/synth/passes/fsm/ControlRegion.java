package synth.passes.fsm;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/**
 * Divides the logic that depends on a state into control, which is rebuilt for a new encoding, and
 * the wide datapath that it steers, which is left alone.
 *
 * @param outputs the control nets that the rest of the design reads
 * @param observed which of them a port, register or instance reads directly
 * @param datapath the datapath nets that ports, registers and instances read
 * @param dependent all nets that depend on the state
 */
record ControlRegion(Value outputs, BitSet observed, Value datapath, BitSet dependent) {
  /** An operator that reads this many other nets as data is datapath. */
  static final int WIDE = 12;

  /** Looks at the first {@code cellCount} cells, which are in compact order. */
  static ControlRegion of(Netlist netlist, int cellCount, Value stateBits) {
    BitSet dependent = new BitSet();
    BitSet inDatapath = new BitSet();
    IntStream.of(stateBits.toArray()).forEach(dependent::set);
    for (int id = 0; id < cellCount; id++) {
      if (netlist.cell(id) instanceof Operator operator && operator.inputs().any(dependent::get)) {
        int first = netlist.firstNet(id);
        inDatapath.set(
            first,
            first + operator.width(),
            operator.inputs().any(inDatapath::get) || isWide(operator, dependent));
        dependent.set(first, first + operator.width());
      }
    }
    IntSet sinks = sinks(netlist, cellCount, stateBits, dependent);
    IntSet outputs =
        new IntLinkedOpenHashSet(sinks.intStream().filter(net -> !inDatapath.get(net)).toArray());
    BitSet observed = new BitSet();
    observed.set(0, outputs.size());
    BitSet live = new BitSet();
    sinks.intStream().filter(inDatapath::get).forEach(net -> live.set(netlist.driverId(net)));
    for (int id = live.length() - 1; id >= 0; id = live.previousSetBit(id - 1)) {
      for (int net : netlist.cell(id).inputs().toArray()) {
        if (inDatapath.get(net)) {
          live.set(netlist.driverId(net));
        } else if (dependent.get(net)) {
          outputs.add(net);
        }
      }
    }
    return new ControlRegion(
        Value.of(outputs.toIntArray()),
        observed,
        Value.of(sinks.intStream().filter(inDatapath::get).toArray()),
        dependent);
  }

  /** Whether the operator's data hold many nets that are neither constant nor {@code excluded}. */
  static boolean isWide(Operator operator, BitSet excluded) {
    List<Value> data = Multiplexers.dataInputs(operator);
    if (!data.isEmpty() && operator.width() < WIDE / 3 && !(operator instanceof Operator.Select)) {
      return false;
    }
    IntSet nets =
        new IntOpenHashSet((data.isEmpty() ? operator.inputs() : Value.join(data)).toArray());
    return nets.intStream().filter(net -> !Net.isConstant(net) && !excluded.get(net)).count()
        >= WIDE;
  }

  private static IntSet sinks(Netlist netlist, int cellCount, Value stateBits, BitSet dependent) {
    IntSet own = new IntOpenHashSet(stateBits.toArray());
    IntSet sinks = new IntLinkedOpenHashSet();
    netlist
        .ports()
        .forEach(
            port ->
                IntStream.of(port.outgoing().toArray()).filter(dependent::get).forEach(sinks::add));
    for (int id = 0; id < cellCount; id++) {
      Cell cell = netlist.cell(id);
      if (!(cell instanceof Operator)
          && !(cell.width() > 0 && own.contains(netlist.firstNet(id)))) {
        IntStream.of(cell.inputs().toArray()).filter(dependent::get).forEach(sinks::add);
      }
    }
    return sinks;
  }

  /**
   * Whether a glitch while the new code is decoded could clock, open, set or clear some storage.
   */
  boolean reachesAsynchronousPin(Netlist netlist, int cellCount) {
    for (int id = 0; id < cellCount; id++) {
      if (netlist.cell(id) instanceof Structure.Storage storage) {

        if (Value.of(storage.trigger(), storage.clear(), storage.preset()).any(dependent::get)) {
          return true;
        }
      }
    }
    return false;
  }
}
