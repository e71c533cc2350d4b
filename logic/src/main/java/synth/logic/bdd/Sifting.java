package synth.logic.bdd;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Rudell's sifting: each variable in turn moves through the order by swaps with its neighbour, and
 * stays where the diagram was smallest. A swap rewrites nodes in place, so every live edge keeps
 * its function.
 */
final class Sifting {
  /** A variable stops moving once the diagram is this much larger than the best one seen. */
  private static final double GROWTH_LIMIT = 1.2;

  private final NodeTable nodes;
  private final IntArrayList levels;
  private final int[] order;
  private final IntArrayList[] nodesOf;
  private IntArrayList spare = new IntArrayList();
  private int[] references;

  Sifting(NodeTable nodes, IntArrayList levels, int[] roots) {
    this.nodes = nodes;
    this.levels = levels;
    order = new int[levels.size()];
    nodesOf = new IntArrayList[order.length];
    for (int variable = 0; variable < order.length; variable++) {
      order[levels.getInt(variable)] = variable;
      nodesOf[variable] = new IntArrayList();
    }
    references = new int[2 * nodes.end()];
    for (int root : roots) {
      reference(root);
    }
    for (int node = 1; node < nodes.end(); node++) {
      if (references[node] == 0
          && nodes.variable(NodeTable.edgeTo(node)) != NodeTable.NO_VARIABLE) {
        nodes.free(node);
      }
    }
  }

  void run() {
    int[] busiestFirst = order.clone();
    IntArrays.stableSort(busiestFirst, (a, b) -> nodesOf[b].size() - nodesOf[a].size());
    for (int variable : busiestFirst) {
      if (!nodesOf[variable].isEmpty()) {
        int start = levels.getInt(variable);
        int nearEnd = 2 * start < order.length ? 0 : order.length - 1;
        moveTo(variable, bestLevelTowards(variable, nearEnd));
        moveTo(variable, bestLevelTowards(variable, order.length - 1 - nearEnd));
      }
    }
  }

  private int bestLevelTowards(int variable, int end) {
    int level = levels.getInt(variable);
    int bestLevel = level;
    int bestSize = nodes.size();
    while (level != end && nodes.size() <= GROWTH_LIMIT * bestSize + 1) {
      level += Integer.signum(end - level);
      moveTo(variable, level);
      if (nodes.size() < bestSize) {
        bestSize = nodes.size();
        bestLevel = level;
      }
    }
    return bestLevel;
  }

  private void moveTo(int variable, int target) {
    while (levels.getInt(variable) != target) {
      int level = levels.getInt(variable);
      swapWithNext(level < target ? level : level - 1);
    }
  }

  private void swapWithNext(int level) {
    int upper = order[level];
    int lower = order[level + 1];
    IntArrayList uppers = nodesOf[upper];
    nodesOf[upper] = spare;
    for (int index = 0; index < uppers.size(); index++) {
      int node = uppers.getInt(index);
      int high = nodes.high(NodeTable.edgeTo(node));
      int low = nodes.low(NodeTable.edgeTo(node));
      if (nodes.variable(high) != lower && nodes.variable(low) != lower) {
        nodesOf[upper].add(node);
        continue;
      }
      int newHigh = reference(nodes.decision(upper, high(high, lower), high(low, lower)));
      int newLow = reference(nodes.decision(upper, low(high, lower), low(low, lower)));
      nodes.redefine(node, lower, newHigh, newLow);
      nodesOf[lower].add(node);
      references[NodeTable.nodeOf(high)]--;
      references[NodeTable.nodeOf(low)]--;
    }
    uppers.clear();
    spare = uppers;
    freeUnreferenced(nodesOf[lower]);
    order[level] = lower;
    order[level + 1] = upper;
    levels.set(lower, level);
    levels.set(upper, level + 1);
  }

  /** Their branches survive: the rewritten nodes above have taken them over. */
  private void freeUnreferenced(IntArrayList candidates) {
    int kept = 0;
    for (int index = 0; index < candidates.size(); index++) {
      int node = candidates.getInt(index);
      if (references[node] > 0) {
        candidates.set(kept++, node);
      } else {
        references[NodeTable.nodeOf(nodes.high(NodeTable.edgeTo(node)))]--;
        references[NodeTable.nodeOf(nodes.low(NodeTable.edgeTo(node)))]--;
        nodes.free(node);
      }
    }
    candidates.size(kept);
  }

  private int reference(int edge) {
    int node = NodeTable.nodeOf(edge);
    if (node >= references.length) {
      references = Arrays.copyOf(references, 2 * node);
    }
    if (references[node]++ == 0 && node != 0) {
      nodesOf[nodes.variable(edge)].add(node);
      reference(nodes.high(edge));
      reference(nodes.low(edge));
    }
    return edge;
  }

  private int high(int edge, int variable) {
    return nodes.variable(edge) == variable ? nodes.high(edge) : edge;
  }

  private int low(int edge, int variable) {
    return nodes.variable(edge) == variable ? nodes.low(edge) : edge;
  }
}
