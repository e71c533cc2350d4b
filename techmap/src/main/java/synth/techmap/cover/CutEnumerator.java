package synth.techmap.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.ChoiceAig;
import synth.logic.truth.Truth6;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.MatchTable;

/**
 * Enumerates priority cuts, ranked by area flow. Only the matched cuts are kept to the end; a
 * node's full set is recycled once its last reader has been visited.
 */
final class CutEnumerator {
  private static final int LEAVES = CutSet.LEAVES;

  /** Ranks unmatched cuts by size first, since small ones grow into more gates. */
  private static final double UNMATCHED_COST_PER_LEAF = 1e9;

  private final ChoiceAig choices;
  private final Aig aig;
  private final MatchTable table;
  private final AdderSites adders;
  private final int quota;
  private final int[] fanouts;
  private final int[] pendingReaders;
  private final double[] flows;
  private final @Nullable CutSet[] sets;
  private final ArrayDeque<CutSet> spare = new ArrayDeque<>();
  private final int[] merged = new int[LEAVES];
  private final IntArrayList packed = new IntArrayList();

  CutEnumerator(
      ChoiceAig choices, GateLibrary library, int[] fanouts, AdderSites adders, int quota) {
    this.choices = choices;
    this.fanouts = fanouts;
    this.adders = adders;
    this.quota = quota;
    aig = choices.aig();
    table = library.matches();
    pendingReaders = new int[aig.nodeCount()];
    flows = new double[aig.nodeCount()];
    sets = new CutSet[aig.nodeCount()];
  }

  /** For each AND, its matched cuts in a row: a match key, a size, and that many leaves. */
  int[][] run() {
    countReaders();
    int[][] cuts = new int[aig.nodeCount()][];
    for (int node = 1; node < cuts.length; node++) {
      if (aig.isAnd(node)) {
        Budget.checkInterrupt();
        cuts[node] = enumerate(node);
      }
    }
    return cuts;
  }

  private void countReaders() {
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        pendingReaders[Aig.node(aig.fanin0(node))]++;
        pendingReaders[Aig.node(aig.fanin1(node))]++;
        pendingReaders[Aig.node(choices.alternative(node))]++;
      }
    }
  }

  private int[] enumerate(int node) {
    CutSet set = emptySet();
    mergeFanins(set, aig.fanin0(node), aig.fanin1(node));
    if (choices.alternative(node) != Aig.FALSE) {
      adopt(set, choices.alternative(node));
    }
    double least = Double.POSITIVE_INFINITY;
    packed.clear();
    for (int cut = 0; cut < set.count; cut++) {
      if (set.isMatched(cut)) {
        least = Math.min(least, set.costs[cut]);
        packed.add(set.keys[cut]);
        packed.add(set.sizes[cut]);
        packed.addElements(packed.size(), set.leaves, cut * LEAVES, set.sizes[cut]);
      }
      if (fanouts[node] > 0) {
        adders.note(node, set.leaves, cut * LEAVES, set.sizes[cut], set.truths[cut]);
      }
    }
    flows[node] = least / Math.max(1, fanouts[node]);
    close(set, node);
    if (pendingReaders[node] == 0) {
      recycle(node);
    }
    return packed.toIntArray();
  }

  private void mergeFanins(CutSet set, int left, int right) {
    CutSet first = setOf(Aig.node(left));
    CutSet second = setOf(Aig.node(right));
    for (int a = first.count - 1; a >= 0; a--) {
      for (int b = second.count - 1; b >= 0; b--) {
        if (Long.bitCount(first.signatures[a] | second.signatures[b]) <= LEAVES) {
          merge(set, first, a, -(left & 1L), second, b, -(right & 1L));
        }
      }
    }
    finishReading(Aig.node(left));
    finishReading(Aig.node(right));
  }

  /** Offers the union of two cuts, whose functions are complemented by the masks. */
  private void merge(
      CutSet set, CutSet first, int a, long firstMask, CutSet second, int b, long secondMask) {
    int left = a * LEAVES;
    int leftEnd = left + first.sizes[a];
    int right = b * LEAVES;
    int rightEnd = right + second.sizes[b];
    int size = 0;
    int leftPlaces = 0;
    int rightPlaces = 0;
    while (left < leftEnd || right < rightEnd) {
      if (size == LEAVES) {
        return;
      }
      int leftLeaf = left < leftEnd ? first.leaves[left] : Integer.MAX_VALUE;
      int rightLeaf = right < rightEnd ? second.leaves[right] : Integer.MAX_VALUE;
      if (leftLeaf <= rightLeaf) {
        leftPlaces |= 1 << size;
        left++;
      }
      if (rightLeaf <= leftLeaf) {
        rightPlaces |= 1 << size;
        right++;
      }
      merged[size++] = Math.min(leftLeaf, rightLeaf);
    }
    long truth =
        Truth6.spread(first.truths[a] ^ firstMask, leftPlaces)
            & Truth6.spread(second.truths[b] ^ secondMask, rightPlaces);
    int support = (leftPlaces & rightPlaces) == 0 ? (1 << size) - 1 : Truth6.support(truth);
    if (Integer.bitCount(support) < size) {
      truth = Truth6.gather(truth, support);
      size = keepLeaves(support);
    }
    if (size >= 2) {
      offer(set, size, truth);
    }
  }

  private int keepLeaves(int mask) {
    int size = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      merged[size++] = merged[Integer.numberOfTrailingZeros(rest)];
    }
    return size;
  }

  private void adopt(CutSet set, int alternative) {
    CutSet other = setOf(Aig.node(alternative));
    for (int cut = 0; cut < other.count - 1; cut++) {
      System.arraycopy(other.leaves, cut * LEAVES, merged, 0, other.sizes[cut]);
      offer(set, other.sizes[cut], other.truths[cut] ^ -(alternative & 1L));
    }
    finishReading(Aig.node(alternative));
  }

  private void offer(CutSet set, int size, long truth) {
    int key = table.keyOf(truth);
    if (key == MatchTable.NO_MATCH && size == LEAVES) {
      return;
    }
    double cost =
        key == MatchTable.NO_MATCH ? size * UNMATCHED_COST_PER_LEAF : table.leastArea(key);
    for (int leaf = 0; leaf < size; leaf++) {
      cost += flows[merged[leaf]];
    }
    set.offer(merged, size, truth, key, cost);
  }

  private CutSet setOf(int node) {
    CutSet set = sets[node];
    return set != null ? set : close(emptySet(), node);
  }

  private CutSet close(CutSet set, int node) {
    merged[0] = node;
    set.close(merged, Truth6.variable(0));
    sets[node] = set;
    return set;
  }

  private CutSet emptySet() {
    CutSet set = spare.isEmpty() ? new CutSet(quota) : spare.pop();
    set.clear();
    return set;
  }

  /** An input's set is trivial and is made again on demand, so that few sets are alive at once. */
  private void finishReading(int node) {
    if (--pendingReaders[node] == 0 || aig.isInput(node)) {
      recycle(node);
    }
  }

  private void recycle(int node) {
    spare.push(Objects.requireNonNull(sets[node]));
    sets[node] = null;
  }
}
