package synth.techmap.cover;

import synth.base.Wavefront;
import synth.logic.aig.Aig;

/**
 * All that a cover may choose from.
 *
 * @param rows for each AND, its cuts one after another: a key of the match table, a size, and
 *     leaves
 */
record MatchedCuts(Aig aig, int[][] rows, AdderSites adders) {
  /** The nodes in waves, each after all that its cuts read. */
  Wavefront wavefront() {
    int[] levels = new int[rows.length];
    levels[0] = Wavefront.SKIPPED;
    for (int node = 1; node < rows.length; node++) {
      levels[node] = aig.isAnd(node) ? 1 + highestLeaf(node, levels) : 0;
    }
    return new Wavefront(levels);
  }

  private int highestLeaf(int node, int[] levels) {
    int highest = 0;
    int[] row = rows[node];
    for (int at = 0; at < row.length; at += 2 + row[at + 1]) {
      for (int leaf = 0; leaf < row[at + 1]; leaf++) {
        highest = Math.max(highest, levels[row[at + 2 + leaf]]);
      }
    }
    for (AdderSites.Tap tap : adders.tapsOf(node)) {
      for (int fanin : tap.fanins()) {
        highest = Math.max(highest, levels[Aig.node(fanin)]);
      }
    }
    return highest;
  }
}
