package synth.logic.edit;

import synth.base.QuickMath;
import synth.logic.aig.Aig;
import synth.logic.aig.AndGraph;
import synth.logic.truth.Truth6;

/**
 * Lists the small cuts of one gate with their functions. It works from the gate downwards and keeps
 * nothing, so the graph may change between calls.
 *
 * <p>Each leaf holds a variable of a six-input truth table. The latest leaf that is still open is
 * either fixed, or replaced by its fanins; taking them in that order reaches each cut once.
 */
public final class LocalCuts {
  /** Receives cuts. */
  public interface Visitor {
    /** Sees the function of the first {@code size} leaves, each of which matters to it. */
    void visit(int[] leaves, int size, long truth);
  }

  /** Says in which order leaves are opened. */
  public interface Ranking {
    /** Higher than the rank of the gate's fanins; or negative if the gate must stay a leaf. */
    int rank(int gate);
  }

  private static final int SLOTS = Truth6.VARIABLES;

  private final AndGraph graph;
  private final Ranking ranking;
  private final Visitor visitor;
  private final int cutSize;
  private final int frontierSize;
  private final int maxGates;
  private final int[] slots = new int[SLOTS];
  private final int[] leaves = new int[SLOTS];

  /**
   * Prepares to list cuts of up to {@code cutSize} leaves and {@code maxGates} gates. On the way to
   * one there may be {@code frontierSize} leaves, at most six.
   */
  public LocalCuts(
      AndGraph graph,
      int cutSize,
      int frontierSize,
      int maxGates,
      Ranking ranking,
      Visitor visitor) {
    this.graph = graph;
    this.cutSize = cutSize;
    this.frontierSize = frontierSize;
    this.maxGates = maxGates;
    this.ranking = ranking;
    this.visitor = visitor;
  }

  public void enumerate(int root) {
    slots[0] = root;
    expand(0, Truth6.variable(0), /* used= */ 1, /* fixed= */ 0, /* gates= */ 1);
  }

  /**
   * Replaces the leaf in a slot by its fanins. {@code used} and {@code fixed} are sets of slots.
   */
  private void expand(int slot, long truth, int used, int fixed, int gates) {
    int gate = slots[slot];
    int first = graph.fanin0(gate);
    int second = graph.fanin1(gate);
    int others = used & ~(1 << slot);
    int firstSlot = slotFor(Aig.node(first), others);
    int firstBefore = slots[firstSlot];
    slots[firstSlot] = Aig.node(first);
    int secondSlot = slotFor(Aig.node(second), others | 1 << firstSlot);
    int nowUsed = others | 1 << firstSlot | 1 << secondSlot;
    if (Integer.bitCount(nowUsed) > frontierSize) {
      slots[firstSlot] = firstBefore;
      return;
    }
    int secondBefore = slots[secondSlot];
    slots[secondSlot] = Aig.node(second);
    long value =
        (Truth6.variable(firstSlot) ^ Aig.complementMask(first))
            & (Truth6.variable(secondSlot) ^ Aig.complementMask(second));
    long expanded =
        (value & Truth6.cofactor1(truth, slot)) | (~value & Truth6.cofactor0(truth, slot));
    report(expanded);
    if (gates < maxGates) {
      branch(expanded, nowUsed, fixed, gates);
    }
    slots[secondSlot] = secondBefore;
    slots[firstSlot] = firstBefore;
  }

  private void branch(long truth, int used, int initiallyFixed, int gates) {
    int fixed = initiallyFixed;
    while (Integer.bitCount(fixed) < cutSize) {
      int latest = -1;
      int latestRank = -1;
      for (int open = used & ~fixed; open != 0; open &= open - 1) {
        int slot = QuickMath.lowestBit(open);
        int rank = graph.isAnd(slots[slot]) ? ranking.rank(slots[slot]) : -1;
        if (rank > latestRank) {
          latest = slot;
          latestRank = rank;
        }
      }
      if (latest < 0) {
        return;
      }
      expand(latest, truth, used, fixed, gates + 1);
      fixed |= 1 << latest;
    }
  }

  private int slotFor(int node, int used) {
    for (int rest = used; rest != 0; rest &= rest - 1) {
      if (slots[QuickMath.lowestBit(rest)] == node) {
        return QuickMath.lowestBit(rest);
      }
    }
    return QuickMath.lowestBit(~used);
  }

  private void report(long truth) {
    int support = Truth6.support(truth);
    if (Integer.bitCount(support) <= cutSize) {
      int size = 0;
      for (int rest = support; rest != 0; rest &= rest - 1) {
        leaves[size++] = slots[QuickMath.lowestBit(rest)];
      }
      visitor.visit(leaves, size, Truth6.gather(truth, support));
    }
  }
}
