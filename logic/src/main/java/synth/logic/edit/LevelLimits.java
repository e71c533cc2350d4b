package synth.logic.edit;

import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * The timing that edits must respect, in levels of two-input gates.
 *
 * @param arrivals when each input arrives
 * @param deadlines when each output is needed; one that is late already may not become later
 */
public record LevelLimits(int[] arrivals, int[] deadlines) {
  /** A deadline that no path reaches. */
  public static final int NEVER = 1 << 28;

  /** No limit on depth. */
  public static LevelLimits none(Aig aig) {
    return allBy(aig, new int[aig.inputCount()], NEVER);
  }

  /** One deadline for all outputs. */
  public static LevelLimits allBy(Aig aig, int[] arrivals, int deadline) {
    int[] deadlines = new int[aig.outputCount()];
    Arrays.fill(deadlines, deadline);
    return new LevelLimits(arrivals, deadlines);
  }

  /** The longest path may not grow. */
  public static LevelLimits keepingDepth(Aig aig, int[] arrivals) {
    return allBy(aig, arrivals, Aigs.depth(aig, arrivals));
  }

  /** No output may become later, unless it stays within a share of the longest path. */
  public static LevelLimits keepingLateOutputs(Aig aig, int[] arrivals, double share) {
    int[] levels = Aigs.levels(aig, arrivals);
    int early = (int) (share * Aigs.depth(aig, arrivals));
    int[] deadlines = new int[aig.outputCount()];
    Arrays.setAll(deadlines, index -> Math.max(early, levels[Aig.node(aig.output(index))]));
    return new LevelLimits(arrivals, deadlines);
  }

  /** The latest level at which each node may settle. */
  public int[] required(Aig aig) {
    int[] required = new int[aig.nodeCount()];
    Arrays.fill(required, NEVER);
    for (int index = 0; index < deadlines.length; index++) {
      int node = Aig.node(aig.output(index));
      required[node] = Math.min(required[node], deadlines[index]);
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
