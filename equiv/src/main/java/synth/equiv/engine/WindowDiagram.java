package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.Optional;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;

/**
 * The BDDs of the gates of {@linkplain Window windows} that showed two literals equal. The next
 * window may build on them, with its new cut points on top of the order. So the bits of an adder
 * together cost what its highest would alone, and its columns come in order.
 */
final class WindowDiagram {
  private static final int MOST_VARIABLES = 2 * Window.MOST_CUT_POINTS;

  private final Aig aig;
  private final Bdd bdd = new Bdd(0);
  private final Int2IntMap functions = new Int2IntOpenHashMap();

  /** The cut points, from the bottom of the order up. */
  private final IntList points = new IntArrayList();

  WindowDiagram(Aig aig) {
    this.aig = aig;
    functions.put(0, Bdd.FALSE);
  }

  /** The nodes that have a BDD. */
  IntSet nodes() {
    return functions.keySet();
  }

  int variableCount() {
    return points.size();
  }

  int nodeCount() {
    return bdd.nodeCount();
  }

  /** Whether the cut points of another window might not fit. */
  boolean isFull() {
    return points.size() > MOST_VARIABLES - Window.MOST_CUT_POINTS;
  }

  /**
   * The cut points that decide whether two literals differ; nothing if they always do, or the BDDs
   * outgrow the limit. The window is kept only if they never do.
   *
   * @param cut from the top of the order down
   */
  Optional<IntList> supportOfDifference(
      int first, int second, BitSet gates, IntList cut, int nodeLimit) {
    Budget.checkInterrupt();
    int known = points.size();
    Optional<IntList> support;
    try {
      bdd.allow(nodeLimit);
      add(gates, cut);
      int difference = bdd.xor(function(first), function(second));
      support = difference == Bdd.TRUE ? Optional.empty() : Optional.of(support(difference));
    } catch (NodeLimitException tooLarge) {
      support = Optional.empty();
    }
    if (support.filter(IntList::isEmpty).isEmpty()) {
      IntList added = points.subList(known, points.size());
      added.forEach(functions::remove);
      added.clear();
      gates.stream().forEach(functions::remove);
    }
    return support;
  }

  /** Sorts the cut of another window as far as possible in this order, with new points on top. */
  void sortAlike(IntList cut, BitSet gates) {
    Int2IntOpenHashMap levels = new Int2IntOpenHashMap();
    for (int gate = gates.length() - 1; gate > 0; gate = gates.previousSetBit(gate - 1)) {
      int level = functions.containsKey(gate) ? bdd.level(functions.get(gate)) : levels.get(gate);
      levels.mergeInt(Aig.node(aig.fanin0(gate)), level, Math::max);
      levels.mergeInt(Aig.node(aig.fanin1(gate)), level, Math::max);
    }
    cut.sort(
        IntComparator.comparingInt(
            node ->
                functions.containsKey(node) ? bdd.level(functions.get(node)) : levels.get(node)));
  }

  private void add(BitSet gates, IntList cut) {
    for (int at = cut.size() - 1; at >= 0; at--) {
      int point = cut.getInt(at);
      if (!functions.containsKey(point)) {
        points.add(point);
        functions.put(point, bdd.variable(MOST_VARIABLES - points.size()));
      }
    }
    for (int gate = gates.nextSetBit(0); gate >= 0; gate = gates.nextSetBit(gate + 1)) {
      functions.put(gate, bdd.and(function(aig.fanin0(gate)), function(aig.fanin1(gate))));
    }
  }

  private IntList support(int function) {
    return IntArrayList.toList(
        bdd.support(function).stream()
            .map(variable -> points.getInt(MOST_VARIABLES - 1 - variable)));
  }

  private int function(int literal) {
    return Aig.notIf(functions.get(Aig.node(literal)), Aig.isComplemented(literal));
  }
}
