package synth.logic.sequential;

import java.util.Arrays;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.sequential.Transitions.Block;

/**
 * Simplifies the gates that only one flip-flop reads, on the steps after which that flip-flop is
 * live. Shared logic stays as it is, and so keeps its likeness to the RTL for a proof.
 */
public final class NextStateRestriction {
  private static final int MOST_LEVELS = 48;

  /**
   * A next value.
   *
   * @param gates how many gates of its own it takes
   */
  public record Restricted(int literal, int gates) {
    Restricted notIf(boolean complement) {
      return new Restricted(Aig.notIf(literal, complement), gates);
    }
  }

  private final Aig target;
  private final int[] readers;
  private final LiveRanges ranges;
  private final List<Block> blocks;

  /**
   * @param target gets the new gates, and has the analysed graph's nodes under their own numbers
   * @param readers the fanout counts of the analysed graph
   */
  public NextStateRestriction(Aig target, int[] readers, LiveRanges ranges) {
    this.target = target;
    this.readers = readers;
    this.ranges = ranges;
    blocks = ranges.blocks();
  }

  /** A signal that equals a bit's data whenever the bit will be live. */
  public Restricted whileLive(int bit, int data) {
    return restrict(data, ranges.careRuns(bit), MOST_LEVELS);
  }

  /** The same for a bit that is always live, which shows what takes no don't-care. */
  public Restricted always(int data) {
    long[] runs = new long[blocks.size()];
    Arrays.setAll(runs, block -> blocks.get(block).into(-1));
    return restrict(data, runs, MOST_LEVELS);
  }

  private Restricted restrict(int literal, long[] care, int levels) {
    int node = Aig.node(literal);
    if (isOne(literal, care)) {
      return new Restricted(Aig.TRUE, 0);
    } else if (isOne(Aig.not(literal), care)) {
      return new Restricted(Aig.FALSE, 0);
    } else if (!target.isAnd(node) || readers[node] > 1 || levels == 0) {
      return new Restricted(literal, 0);
    }
    long[] firstCare = new long[care.length];
    long[] secondCare = new long[care.length];
    for (int block = 0; block < care.length; block++) {
      long firstZeros = blocks.get(block).values.zeros(target.fanin0(node));
      long secondZeros = blocks.get(block).values.zeros(target.fanin1(node));
      // Where both are 0, the second stays so.
      firstCare[block] = care[block] & ~secondZeros;
      secondCare[block] = care[block] & ~(firstZeros & ~secondZeros);
    }
    Restricted first = restrict(target.fanin0(node), firstCare, levels - 1);
    Restricted second = restrict(target.fanin1(node), secondCare, levels - 1);
    int both = target.and(first.literal, second.literal);
    boolean isGate = both != first.literal && both != second.literal;
    int gates = Aig.node(both) == 0 ? 0 : first.gates + second.gates + (isGate ? 1 : 0);
    return new Restricted(both, gates).notIf(Aig.isComplemented(literal));
  }

  private boolean isOne(int literal, long[] care) {
    for (int block = 0; block < care.length; block++) {
      if ((care[block] & ~blocks.get(block).values.ones(literal)) != 0) {
        return false;
      }
    }
    return true;
  }
}
