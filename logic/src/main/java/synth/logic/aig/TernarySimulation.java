package synth.logic.aig;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The values 0, 1 and X of all nodes of a graph, in 64 runs side by side. As in a logic simulator,
 * each gate sees only its own inputs, so X wins where two paths from one X would cancel.
 */
public final class TernarySimulation {
  private record Implication(int literal, int[] cube) {}

  private static final Comparator<Implication> BY_NODE =
      Comparator.comparingInt(Implication::literal);

  private final Aig aig;
  private final List<Implication> implications = new ArrayList<>();

  /** For each literal, the runs in which it is known to be 1. */
  private final long[] ones;

  /** The literal and the two fanins of each AND, in order. */
  private final int[] gates;

  /** Covers the nodes that the graph has now, with all inputs X. */
  public TernarySimulation(Aig aig) {
    this.aig = aig;
    ones = new long[Aig.literal(aig.nodeCount())];
    ones[Aig.TRUE] = -1;
    gates = new int[3 * aig.andCount()];
    for (int node = 1, at = 0; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        gates[at++] = Aig.literal(node);
        gates[at++] = aig.fanin0(node);
        gates[at++] = aig.fanin1(node);
      }
    }
  }

  /** Makes a literal 1 in some runs, 0 in others, and X in the rest. */
  public void set(int literal, long one, long zero) {
    ones[literal] = one;
    ones[Aig.not(literal)] = zero;
  }

  /** Makes a literal 1 in some more runs. */
  public void force(int literal, long runs) {
    ones[literal] |= runs;
  }

  /** Computes every AND from the inputs. */
  public void run() {
    int next = 0;
    for (Implication implication : implications) {
      next = runUpTo(next, implication.literal);
      apply(implication);
    }
    runUpTo(next, Integer.MAX_VALUE);
  }

  /** Starts at a place among the gates, and gives the place after the literal's. */
  private int runUpTo(int start, int literal) {
    long[] known = ones;
    int at = start;
    for (; at < gates.length && gates[at] <= literal; at += 3) {
      int output = gates[at];
      int first = gates[at + 1];
      int second = gates[at + 2];
      known[output] = known[first] & known[second];
      known[Aig.not(output)] = known[Aig.not(first)] | known[Aig.not(second)];
    }
    return at;
  }

  /** From now on makes an AND's literal 1 wherever some earlier literals all are. */
  public void imply(int literal, int... cube) {
    Implication implication = new Implication(literal, cube);
    int place = Collections.binarySearch(implications, implication, BY_NODE);
    implications.add(place < 0 ? ~place : place, implication);
    apply(implication);
  }

  private void apply(Implication implication) {
    long runs = -1;
    for (int literal : implication.cube) {
      runs &= ones[literal];
    }
    force(implication.literal, runs);
  }

  /** Adds to the values of an AND what its fanins imply, and keeps what was forced. */
  public void propagate(int node) {
    int first = aig.fanin0(node);
    int second = aig.fanin1(node);
    force(Aig.literal(node), ones[first] & ones[second]);
    force(Aig.literal(node, true), zeros(first) | zeros(second));
  }

  public long ones(int literal) {
    return ones[literal];
  }

  public long zeros(int literal) {
    return ones[Aig.not(literal)];
  }

  /** The runs in which a literal is 0 or 1. */
  public long known(int literal) {
    return ones(literal) | zeros(literal);
  }
}
