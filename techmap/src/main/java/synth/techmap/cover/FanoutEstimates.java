package synth.techmap.cover;

import static synth.techmap.gates.MappingParameters.TUNED;

import java.util.Arrays;
import synth.logic.aig.Aig;

/** How many gates are expected to read each node and each literal, learnt from cover to cover. */
final class FanoutEstimates {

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
      int positive = cover.readers(Aig.literal(node, false));
      int negative = cover.readers(Aig.literal(node, true));
      byNode[node] = blend(byNode[node], positive + negative);
      byLiteral[Aig.literal(node, false)] = blend(byLiteral[Aig.literal(node, false)], positive);
      byLiteral[Aig.literal(node, true)] = blend(byLiteral[Aig.literal(node, true)], negative);
    }
  }

  private static double blend(double estimate, int actual) {
    return (1 - TUNED.fanoutLearningRate()) * estimate
        + TUNED.fanoutLearningRate() * Math.max(1, actual);
  }
}
