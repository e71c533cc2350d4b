package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import synth.equiv.engine.Lemmas.Counter;
import synth.logic.aig.Aig;

/**
 * A cut through compressor trees that no logic goes around. Optimisation may merge the last
 * counters with the final adder, so where anything reads the input of a counter, the cut lies below
 * that counter.
 */
final class TreeCut {
  /** A bit with so many readers is an operand or a select, and is read for other reasons. */
  private static final int SELECT_READERS = 12;

  private static final int FULL_ADDER_INPUTS = 3;

  private final Aig aig;
  private final int[] readers;

  /** The outputs of the counters that lie below the cut. */
  private final BitSet closed = new BitSet();

  private final BitSet reached = new BitSet();

  private TreeCut(Aig aig) {
    this.aig = aig;
    readers = new int[aig.nodeCount()];
    for (int node = 1; node < readers.length; node++) {
      if (aig.isAnd(node)) {
        readers[Aig.node(aig.fanin0(node))]++;
        readers[Aig.node(aig.fanin1(node))]++;
      }
    }
  }

  /** The nodes that the trees hand to their final adders. */
  static BitSet finalRows(List<Counter> counters) {
    BitSet rows = new BitSet();
    for (Counter counter : counters) {
      counter.inputs().forEach(rows::clear);
      counter.outputs().forEach(rows::set);
    }
    return rows;
  }

  /** The highest cut below some literals. */
  static BitSet below(Aig aig, int[] roots, List<Counter> counters) {
    TreeCut cut = new TreeCut(aig);
    counters.forEach(counter -> counter.outputs().forEach(cut.closed::set));
    for (int root : roots) {
      cut.reach(Aig.node(root));
    }
    for (int before = -1; before != cut.closed.cardinality(); ) {
      before = cut.closed.cardinality();
      for (Counter counter : counters) {
        if (cut.isBypassed(counter)) {
          cut.open(counter.outputs());
        }
      }
    }
    cut.closed.and(cut.reached);
    return cut.closed;
  }

  private boolean isBypassed(Counter counter) {
    boolean isFull = counter.inputs().size() == FULL_ADDER_INPUTS;
    return counter
        .inputs()
        .intStream()
        .anyMatch(input -> reached.get(input) && !(isFull && readers[input] >= SELECT_READERS));
  }

  private void open(IntList outputs) {
    for (int output : outputs) {
      if (closed.get(output)) {
        closed.clear(output);
        reached.clear(output);
        reach(output);
      }
    }
  }

  private void reach(int root) {
    IntArrayList stack = IntArrayList.of(root);
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (!reached.get(node) && aig.isAnd(node) && !closed.get(node)) {
        stack.add(Aig.node(aig.fanin0(node)));
        stack.add(Aig.node(aig.fanin1(node)));
      }
      reached.set(node);
    }
  }
}
