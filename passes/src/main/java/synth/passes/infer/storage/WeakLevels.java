package synth.passes.infer.storage;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Structure.Bus;
import synth.ir.Structure.Bus.Resolution;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;

/**
 * Splits a value that may be a weak constant, such as VHDL's 'H', into its level and its strength.
 */
final class WeakLevels {
  private final Circuit circuit;
  private final Netlist netlist;

  /** The weak constants, and the nets that multiplexers pass one on to. */
  private final BitSet reached = new BitSet();

  private final Int2IntMap levels = new Int2IntOpenHashMap();
  private final Int2IntMap strengths = new Int2IntOpenHashMap();

  /** The circuit's netlist must be compact so far. */
  WeakLevels(Circuit circuit) {
    this.circuit = circuit;
    netlist = circuit.netlist();
    for (int id = 0; id < netlist.cellCount(); id++) {
      int first = netlist.firstNet(id);
      if (netlist.cell(id) instanceof Bus bus) {
        reached.set(first, bus.resolution() == Resolution.PULL && bus.drivers().isConstant());
      } else if (!reached.isEmpty()) {
        for (Value data : Multiplexers.dataInputs(netlist.cell(id))) {
          IntStream.range(0, data.width())
              .filter(bit -> reached.get(data.get(bit)))
              .forEach(bit -> reached.set(first + bit));
        }
      }
    }
  }

  /**
   * The module without the strong drivers that only repeat a net which has no strength in it. They
   * would hide from inference that a test reads a clock.
   */
  static Netlist withoutIdleStrengths(Netlist module) {
    int[] strong =
        IntStream.range(0, module.cellCount())
            .filter(id -> isBus(module.cell(id), Resolution.STRONG))
            .toArray();
    if (strong.length == 0) {
      return module;
    }
    boolean hasWeak =
        IntStream.range(0, module.cellCount())
            .anyMatch(id -> isBus(module.cell(id), Resolution.PULL));
    Netlist result = module.copy();
    for (int id : strong) {
      int source = module.cell(id).inputs().get(0);
      Cell driver = module.driver(source);
      if (!(driver instanceof Instance) && (!hasWeak || driver instanceof Structure.Input)) {
        result.replace(module.firstNet(id), source);
      }
    }
    return result.compact();
  }

  private static boolean isBus(Cell cell, Resolution resolution) {
    return cell instanceof Bus bus && bus.resolution() == resolution;
  }

  boolean reach(int net) {
    return reached.get(net);
  }

  /** The net with each weak constant read as a plain one. */
  int level(int net) {
    return rebuild(
        net,
        levels,
        leaf -> reached.get(leaf) ? netlist.cell(netlist.driverId(leaf)).inputs().get(0) : leaf);
  }

  /** A net that is 0 while {@code net} is a weak constant. */
  int isStrong(int net) {
    return rebuild(
        net, strengths, leaf -> Net.isUnknown(leaf) ? Net.X : Net.of(!reached.get(leaf)));
  }

  int weakened(int net) {
    return circuit.add(new Bus(Resolution.PULL, Value.of(net))).get(0);
  }

  private int rebuild(int net, Int2IntMap known, IntUnaryOperator atLeaf) {
    Cell driver = netlist.driver(net);
    if (driver == null || Multiplexers.dataInputs(driver).isEmpty()) {
      return atLeaf.applyAsInt(net);
    } else if (!known.containsKey(net)) {
      known.put(net, net);
      int bit = netlist.bitOf(net);
      known.put(
          net,
          circuit
              .add(
                  Multiplexers.withData(
                      driver, data -> Value.of(rebuild(data.get(bit), known, atLeaf))))
              .get(0));
    }
    return known.get(net);
  }
}
