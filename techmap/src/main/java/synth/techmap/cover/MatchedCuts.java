package synth.techmap.cover;

import synth.base.Wavefront;
import synth.logic.aig.Aig;

/**
 * The cuts that some gate matches, and the adder cells: all that a cover may choose from.
 *
 * @param rows for each AND, its cuts one after another, each to be read with {@link #keyOf}, {@link
 *     #leafOf} and {@link #next}
 */
record MatchedCuts(Aig aig, int[][] rows, AdderSites adders) {
  /** A cut is its key in the match table and its size, and then its leaves. */
  private static final int HEADER = 2;

  static int keyOf(int[] row, int cut) {
    return row[cut];
  }

  static int sizeOf(int[] row, int cut) {
    return row[cut + 1];
  }

  static int leafOf(int[] row, int cut, int leaf) {
    return row[cut + HEADER + leaf];
  }

  /** Where the next cut starts; the first starts at 0. */
  static int next(int[] row, int cut) {
    return cut + HEADER + sizeOf(row, cut);
  }

  /** The nodes by level, each after all that its cuts read. */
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
    for (int cut = 0; cut < row.length; cut = next(row, cut)) {
      for (int leaf = 0; leaf < sizeOf(row, cut); leaf++) {
        highest = Math.max(highest, levels[leafOf(row, cut, leaf)]);
      }
    }
    for (AdderSites.AdderOutput output : adders.outputsOf(node)) {
      for (int fanin : output.fanins()) {
        highest = Math.max(highest, levels[Aig.node(fanin)]);
      }
    }
    return highest;
  }
}
