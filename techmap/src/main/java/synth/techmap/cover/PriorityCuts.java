package synth.techmap.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.Budget;
import synth.base.QuickMath;
import synth.logic.aig.Aig;
import synth.logic.aig.ChoiceAig;
import synth.logic.truth.Truth6;
import synth.techmap.gates.MatchTable;

/**
 * Enumerates the priority cuts of a run of nodes, ranked by area flow. Earlier nodes count as
 * inputs, so runs are independent. Only the matched cuts are kept to the end; a node's full set is
 * recycled once its last reader has been visited.
 */
final class PriorityCuts {
  private static final int LEAVES = CutSet.LEAVES;

  /** Ranks unmatched cuts by size first, since small ones grow into more gates. */
  private static final double UNMATCHED_COST_PER_LEAF = 1e9;

  private final ChoiceAig choices;
  private final Aig aig;
  private final MatchTable table;
  private final int firstNode;
  private final List<AdderSites.Use> adderUses = new ArrayList<>();
  private final int quota;
  private final int[] fanouts;
  private final int[] pendingReaders;
  private final double[] flows;
  private final @Nullable CutSet[] sets;
  private final ArrayDeque<CutSet> spare = new ArrayDeque<>();
  private final int[] merged = new int[LEAVES];
  private final IntArrayList packed = new IntArrayList();

  /** Takes the nodes from {@code first} up to {@code end}. */
  PriorityCuts(ChoiceAig choices, MatchTable table, int[] fanouts, int quota, int first, int end) {
    this.choices = choices;
    this.table = table;
    this.fanouts = fanouts;
    this.quota = quota;
    this.firstNode = first;
    aig = choices.aig();
    pendingReaders = new int[end - first];
    flows = new double[end - first];
    sets = new CutSet[end - first];
  }

  /**
   * Gives each AND its matched cuts in a row, as {@link MatchedCuts} reads them. Returns the cuts
   * that an output of an adder cell could compute.
   */
  List<AdderSites.Use> run(int[][] cuts, AdderSites adders) {
    int end = firstNode + sets.length;
    for (int node = firstNode; node < end; node++) {
      if (aig.isAnd(node)) {
        countReader(Aig.node(aig.fanin0(node)));
        countReader(Aig.node(aig.fanin1(node)));
        countReader(Aig.node(choices.alternative(node)));
      }
    }
    for (int node = firstNode; node < end; node++) {
      if (aig.isAnd(node)) {
        Budget.checkInterrupt();
        cuts[node] = enumerate(node, adders);
      }
    }
    return adderUses;
  }

  private void countReader(int node) {
    if (isInner(node)) {
      pendingReaders[node - firstNode]++;
    }
  }

  private boolean isInner(int node) {
    return node >= firstNode && aig.isAnd(node);
  }

  private int[] enumerate(int node, AdderSites adders) {
    CutSet set = emptySet();
    mergeFanins(set, aig.fanin0(node), aig.fanin1(node));
    if (isInner(Aig.node(choices.alternative(node)))) {
      addCutsOfChoice(set, choices.alternative(node));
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
      if (fanouts[node] > 0 && adders.isOutput(set.truths[cut], set.sizes[cut])) {
        int[] leaves = Arrays.copyOfRange(set.leaves, cut * LEAVES, cut * LEAVES + set.sizes[cut]);
        adderUses.add(new AdderSites.Use(node, leaves, set.truths[cut]));
      }
    }
    flows[node - firstNode] = least / Math.max(1, fanouts[node]);
    sets[node - firstNode] = close(set, node);
    if (pendingReaders[node - firstNode] == 0) {
      release(node, set);
    }
    return packed.toIntArray();
  }

  private void mergeFanins(CutSet set, int left, int right) {
    CutSet first = setOf(Aig.node(left));
    CutSet second = setOf(Aig.node(right));
    for (int a = first.count - 1; a >= 0; a--) {
      for (int b = second.count - 1; b >= 0; b--) {
        if (Long.bitCount(first.signatures[a] | second.signatures[b]) <= LEAVES) {
          merge(set, first, a, Aig.complementMask(left), second, b, Aig.complementMask(right));
        }
      }
    }
    release(Aig.node(left), first);
    release(Aig.node(right), second);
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
      merged[size++] = merged[QuickMath.lowestBit(rest)];
    }
    return size;
  }

  private void addCutsOfChoice(CutSet set, int alternative) {
    CutSet other = setOf(Aig.node(alternative));
    for (int cut = 0; cut < other.count - 1; cut++) {
      System.arraycopy(other.leaves, cut * LEAVES, merged, 0, other.sizes[cut]);
      offer(set, other.sizes[cut], other.truths[cut] ^ Aig.complementMask(alternative));
    }
    release(Aig.node(alternative), other);
  }

  private void offer(CutSet set, int size, long truth) {
    int key = table.keyOf(truth);
    if (key == MatchTable.NO_MATCH && size == LEAVES) {
      return;
    }
    double cost =
        key == MatchTable.NO_MATCH ? size * UNMATCHED_COST_PER_LEAF : table.leastArea(key);
    for (int leaf = 0; leaf < size; leaf++) {
      cost += merged[leaf] < firstNode ? 0 : flows[merged[leaf] - firstNode];
    }
    set.offer(merged, size, truth, key, cost);
  }

  private CutSet setOf(int node) {
    return isInner(node) ? Objects.requireNonNull(sets[node - firstNode]) : close(emptySet(), node);
  }

  private CutSet close(CutSet set, int node) {
    merged[0] = node;
    set.close(merged, Truth6.variable(0));
    return set;
  }

  private CutSet emptySet() {
    CutSet set = spare.isEmpty() ? new CutSet(quota) : spare.pop();
    set.clear();
    return set;
  }

  /** An input's set is trivial and is made again on demand, so that few sets are alive at once. */
  private void release(int node, CutSet set) {
    if (!isInner(node) || --pendingReaders[node - firstNode] <= 0) {
      spare.push(set);
    }
  }
}
