package synth.techmap.cover;

import static synth.techmap.gates.MappingParameters.TUNED;

import java.util.Arrays;
import synth.techmap.gates.Gate;
import synth.techmap.gates.MatchTable;

/**
 * The best cuts of one node. Cuts that a gate matches and cuts that only serve to build larger ones
 * have separate quotas, so that neither kind crowds out the other.
 */
final class CutSet {
  static final int LEAVES = Gate.MAX_INPUTS;

  final int[] leaves;
  final int[] sizes;
  final int[] keys;
  final long[] truths;
  final long[] signatures;
  final double[] costs;
  int count;

  private final int matchedQuota;
  private int matchedCount;

  CutSet(int matchedQuota) {
    this.matchedQuota = matchedQuota;
    int capacity = matchedQuota + TUNED.unmatchedCuts() + 1;
    leaves = new int[capacity * LEAVES];
    sizes = new int[capacity];
    keys = new int[capacity];
    truths = new long[capacity];
    signatures = new long[capacity];
    costs = new double[capacity];
  }

  void clear() {
    count = 0;
    matchedCount = 0;
  }

  /** Keeps a cut if it is new and among the cheapest of its kind. */
  void offer(int[] cutLeaves, int size, long truth, int key, double cost) {
    boolean matched = key != MatchTable.NO_MATCH;
    long signature = signatureOf(cutLeaves, size);
    int worst = -1;
    for (int cut = 0; cut < count; cut++) {
      if (signatures[cut] == signature
          && truths[cut] == truth
          && Arrays.equals(leaves, cut * LEAVES, cut * LEAVES + sizes[cut], cutLeaves, 0, size)) {
        return;
      }
      if (isMatched(cut) == matched && (worst < 0 || costs[cut] > costs[worst])) {
        worst = cut;
      }
    }
    if (matched ? matchedCount < matchedQuota : count - matchedCount < TUNED.unmatchedCuts()) {
      matchedCount += matched ? 1 : 0;
      store(count++, cutLeaves, size, truth, key, cost);
    } else if (cost < costs[worst]) {
      store(worst, cutLeaves, size, truth, key, cost);
    }
  }

  /** Adds the cut that is the node itself, beyond the quotas. It must come last. */
  void close(int[] node, long truth) {
    store(count++, node, 1, truth, MatchTable.NO_MATCH, 0);
  }

  boolean isMatched(int cut) {
    return keys[cut] != MatchTable.NO_MATCH;
  }

  private void store(int cut, int[] cutLeaves, int size, long truth, int key, double cost) {
    System.arraycopy(cutLeaves, 0, leaves, cut * LEAVES, size);
    sizes[cut] = size;
    truths[cut] = truth;
    keys[cut] = key;
    costs[cut] = cost;
    signatures[cut] = signatureOf(cutLeaves, size);
  }

  private static long signatureOf(int[] cutLeaves, int size) {
    long signature = 0;
    for (int leaf = 0; leaf < size; leaf++) {
      signature |= 1L << cutLeaves[leaf];
    }
    return signature;
  }
}
