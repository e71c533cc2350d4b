package synth.techmap.cover;

import java.util.Arrays;
import synth.logic.aig.Aig;

/** How many gates are expected to read each node and each literal, learnt from cover to cover. */
final class FanoutEstimates {
  /** The weight of the last cover's fanouts against the earlier estimate. */
  private static final double RECENT_WEIGHT = 0.6;

  final double[] byNode;
  final double[] byLiteral;
  private boolean learnt;

  FanoutEstimates(int[] fanouts) {
    byNode = new double[fanouts.length];
    byLiteral = new double[2 * fanouts.length];
    Arrays.setAll(byNode, node -> Math.max(1, fanouts[node]));
    Arrays.setAll(byLiteral, literal -> byNode[Aig.node(literal)]);
  }

  /** Whether a cover has been seen. */
  boolean isLearnt() {
    return learnt;
  }

  void learn(CellCover cover) {
    learnt = true;
    for (int node = 1; node < byNode.length; node++) {
      int positive = cover.readers(2 * node);
      int negative = cover.readers(2 * node + 1);
      byNode[node] = blend(byNode[node], positive + negative);
      byLiteral[2 * node] = blend(byLiteral[2 * node], positive);
      byLiteral[2 * node + 1] = blend(byLiteral[2 * node + 1], negative);
    }
  }

  private static double blend(double estimate, int actual) {
    return (1 - RECENT_WEIGHT) * estimate + RECENT_WEIGHT * Math.max(1, actual);
  }
}
