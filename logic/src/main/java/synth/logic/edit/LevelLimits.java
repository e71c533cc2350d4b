package synth.logic.edit;

import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * The timing that edits must respect, in levels of two-input gates.
 *
 * @param arrivals when each input arrives
 * @param requiredTimes when each output is needed; one that is late already may not become later
 * @param strict false if a large saving may break a required time, because depth is yet to be
 *     reduced
 */
public record LevelLimits(int[] arrivals, int[] requiredTimes, boolean strict) {
  /** A required time that no path reaches. */
  public static final int UNCONSTRAINED = 1 << 28;

  /** Strict limits. */
  public LevelLimits(int[] arrivals, int[] requiredTimes) {
    this(arrivals, requiredTimes, true);
  }

  /** The same limits, but not strict. */
  public LevelLimits softened() {
    return new LevelLimits(arrivals, requiredTimes, false);
  }

  /** No limit on depth. */
  public static LevelLimits none(Aig aig) {
    return allBy(aig, new int[aig.inputCount()], UNCONSTRAINED);
  }

  /** One required time for all outputs. */
  public static LevelLimits allBy(Aig aig, int[] arrivals, int requiredTime) {
    int[] requiredTimes = new int[aig.outputCount()];
    Arrays.fill(requiredTimes, requiredTime);
    return new LevelLimits(arrivals, requiredTimes);
  }

  /** The longest path may not grow. */
  public static LevelLimits keepingDepth(Aig aig, int[] arrivals) {
    return allBy(aig, arrivals, Aigs.depth(aig, arrivals));
  }

  /** No output may become later, unless it stays within a share of the longest path. */
  public static LevelLimits keepingLateOutputs(Aig aig, int[] arrivals, double share) {
    int[] levels = Aigs.levels(aig, arrivals);
    int early = (int) (share * Aigs.depth(aig, arrivals));
    int[] requiredTimes = new int[aig.outputCount()];
    Arrays.setAll(requiredTimes, index -> Math.max(early, levels[Aig.node(aig.output(index))]));
    return new LevelLimits(arrivals, requiredTimes);
  }

  /** Whether no output of a graph is late. */
  public boolean areMetBy(Aig aig) {
    int[] levels = Aigs.levels(aig, arrivals);
    for (int index = 0; index < requiredTimes.length; index++) {
      if (levels[Aig.node(aig.output(index))] > requiredTimes[index]) {
        return false;
      }
    }
    return true;
  }

  /**
   * A level for each node that logic before it may take as a required time, and logic after it as
   * an arrival: its own level, with a share of its slack in proportion to the part of its path
   * behind it.
   */
  public int[] boundaryLevels(Aig aig) {
    int[] levels = Aigs.levels(aig, arrivals);
    int[] required = required(aig);
    int[] negatedHeights = allBy(aig, arrivals, 0).required(aig);
    for (int node = 1; node < levels.length; node++) {
      if (aig.isAnd(node) && required[node] > levels[node] && negatedHeights[node] <= 0) {
        long slack = (long) required[node] - levels[node];
        levels[node] += (int) (slack * levels[node] / (levels[node] - negatedHeights[node]));
      }
    }
    return levels;
  }

  /** The latest level at which each node may settle. */
  public int[] required(Aig aig) {
    int[] required = new int[aig.nodeCount()];
    Arrays.fill(required, UNCONSTRAINED);
    for (int index = 0; index < requiredTimes.length; index++) {
      int node = Aig.node(aig.output(index));
      required[node] = Math.min(required[node], requiredTimes[index]);
    }
    for (int node = required.length - 1; node > 0; node--) {
      if (aig.isAnd(node)) {
        int first = Aig.node(aig.fanin0(node));
        int second = Aig.node(aig.fanin1(node));
        required[first] = Math.min(required[first], required[node] - 1);
        required[second] = Math.min(required[second], required[node] - 1);
      }
    }
    return required;
  }
}
