package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import synth.logic.aig.Aig;

/**
 * Orders the nodes that a window of gates reads, as variables of a BDD. A walk that takes the
 * deeper fanin first follows carries, and puts each new variable beside the last one that it met.
 * That interleaves the operands of all adders by column (Fujii et al., ICCAD 1993).
 */
final class VariableOrder {
  /** A variable with this many readers is a select, which comes before all others. */
  private static final int SELECT_READERS = 8;

  /** So are the variables of a gate with that many readers, if it is no deeper than a decoder. */
  private static final int DECODER_DEPTH = 5;

  /** Heads the list of variables. */
  private static final int START = 0;

  private final Aig aig;
  private final BitSet window;
  private final Int2IntMap depths = new Int2IntOpenHashMap();
  private final Int2IntOpenHashMap readers = new Int2IntOpenHashMap();
  private final IntList selects = new IntArrayList();
  private final Int2IntMap successors = new Int2IntOpenHashMap();

  /** For each node that has been visited, the variable that the walk met last in it. */
  private final Int2IntMap lastVariables = new Int2IntOpenHashMap();

  private int last = START;

  private VariableOrder(Aig aig, BitSet window) {
    this.aig = aig;
    this.window = window;
    for (int gate = window.nextSetBit(0); gate >= 0; gate = window.nextSetBit(gate + 1)) {
      int first = Aig.node(aig.fanin0(gate));
      int second = Aig.node(aig.fanin1(gate));
      depths.put(gate, 1 + Math.max(depths.get(first), depths.get(second)));
      readers.addTo(first, 1);
      readers.addTo(second, 1);
    }
    for (int gate = window.length() - 1; gate > 0; gate = window.previousSetBit(gate - 1)) {
      if (readers.get(gate) >= SELECT_READERS && depths.get(gate) <= DECODER_DEPTH) {
        readers.addTo(Aig.node(aig.fanin0(gate)), SELECT_READERS);
        readers.addTo(Aig.node(aig.fanin1(gate)), SELECT_READERS);
      }
    }
  }

  /** The variables below two literals, from the top of the BDD down. */
  static IntList of(Aig aig, BitSet window, int first, int second) {
    VariableOrder order = new VariableOrder(aig, window);
    order.walk(first, second);
    IntList variables = order.selects;
    int place = variables.size();
    for (int node = order.successors.get(START); node != START; node = order.successors.get(node)) {
      variables.add(place, node);
    }
    return variables;
  }

  /**
   * Another order of the cut points, the latest on top. Gates are made output by output, so that
   * follows the columns of an adder whatever its prefix graph. A point counts from when it is made,
   * first read or last read, whichever keeps the fanins of gates closest together.
   */
  static IntList byAge(Aig aig, BitSet window, IntList points) {
    Int2IntMap firstReaders = new Int2IntOpenHashMap();
    Int2IntMap lastReaders = new Int2IntOpenHashMap();
    for (int gate = window.nextSetBit(0); gate >= 0; gate = window.nextSetBit(gate + 1)) {
      for (int fanin : new int[] {Aig.node(aig.fanin0(gate)), Aig.node(aig.fanin1(gate))}) {
        firstReaders.putIfAbsent(fanin, gate);
        lastReaders.put(fanin, gate);
      }
    }
    IntUnaryOperator made = node -> aig.isAnd(node) ? node : lastReaders.get(node);
    return Stream.<IntUnaryOperator>of(made, firstReaders, lastReaders)
        .<IntList>map(
            age -> {
              IntList order = new IntArrayList(points);
              order.sort(IntComparator.comparingInt(node -> -age.applyAsInt(node)));
              return order;
            })
        .min(Comparator.comparingLong(order -> span(aig, window, order)))
        .orElseThrow();
  }

  /**
   * An AND copies the BDD of one fanin down to the top of the other, so this estimates the work.
   */
  private static long span(Aig aig, BitSet window, IntList order) {
    Int2IntMap tops = new Int2IntOpenHashMap();
    for (int level = 0; level < order.size(); level++) {
      tops.put(order.getInt(level), level);
    }
    long span = 0;
    for (int gate = window.nextSetBit(0); gate >= 0; gate = window.nextSetBit(gate + 1)) {
      int first = tops.get(Aig.node(aig.fanin0(gate)));
      int second = tops.get(Aig.node(aig.fanin1(gate)));
      tops.put(gate, Math.min(first, second));
      span += Math.abs(first - second);
    }
    return span;
  }

  /** The stack holds a node that is to be entered, or the complement of one that is to be left. */
  private void walk(int first, int second) {
    IntArrayList stack = new IntArrayList();
    pushDeeperLast(stack, Aig.node(first), Aig.node(second));
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (node < 0) {
        lastVariables.put(~node, last);
      } else if (lastVariables.containsKey(node)) {
        last = readers.get(node) < SELECT_READERS ? lastVariables.get(node) : last;
      } else if (window.get(node)) {
        stack.add(~node);
        pushDeeperLast(stack, Aig.node(aig.fanin0(node)), Aig.node(aig.fanin1(node)));
      } else if (node != 0) {
        add(node);
      }
    }
  }

  private void add(int variable) {
    if (readers.get(variable) >= SELECT_READERS) {
      selects.add(variable);
    } else {
      successors.put(variable, successors.put(last, variable));
      last = variable;
    }
    lastVariables.put(variable, last);
  }

  private void pushDeeperLast(IntArrayList stack, int one, int other) {
    boolean oneIsDeeper = depths.get(one) > depths.get(other);
    stack.add(oneIsDeeper ? other : one);
    stack.add(oneIsDeeper ? one : other);
  }
}
