package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/**
 * Some nets as a function of a few others, the index, which can be evaluated for all their values.
 *
 * @param cells the operators between the index and those nets
 */
record IndexCone(Netlist netlist, Value index, IntSortedSet cells) {
  private static final int MOST_INDEX_BITS = 8;
  private static final int MOST_CELLS = 12;

  /** The cones of some nets that have a narrow index, from the smallest one up. */
  static List<IndexCone> of(Netlist netlist, Value nets) {
    List<IndexCone> cones = new ArrayList<>();
    IntSortedSet cells = new IntAVLTreeSet();
    Value index = nets.variables();
    while (index.width() > 0 && cells.size() <= MOST_CELLS) {
      if (index.width() <= MOST_INDEX_BITS) {
        cones.add(new IndexCone(netlist, index, new IntAVLTreeSet(cells)));
      }
      int last = netlist.driverId(Arrays.stream(index.toArray()).max().orElseThrow());
      if (!(netlist.cell(last) instanceof Operator operator)) {
        break;
      }
      cells.add(last);
      Value inputs = operator.inputs().variables();
      index =
          Value.join(
                  Arrays.stream(index.toArray())
                      .mapToObj(net -> netlist.driverId(net) == last ? inputs : Value.of(net))
                      .toList())
              .variables();
    }
    return cones;
  }

  boolean hasArithmetic() {
    return cells.intStream().anyMatch(id -> netlist.cell(id) instanceof Operator.Arithmetic);
  }

  int valueCount() {
    return 1 << index.width();
  }

  /** Turns the nets of the cone into the constants that they are for one value of the index. */
  IntUnaryOperator at(int number, Circuit evaluator) {
    Int2IntMap values = new Int2IntOpenHashMap();
    IntUnaryOperator constant = net -> values.getOrDefault(net, net);
    for (int bit = 0; bit < index.width(); bit++) {
      values.put(index.get(bit), Net.of((number >> bit & 1) == 1));
    }
    for (int id : cells) {
      Value result = evaluator.add(netlist.cell(id).map(constant));
      for (int bit = 0; bit < result.width(); bit++) {
        values.put(netlist.firstNet(id) + bit, result.get(bit));
      }
    }
    return constant;
  }
}
