package synth.logic.bdd;

import java.util.Arrays;

/**
 * The nodes of a diagram, each stored once. Node 0 is the constant 0, and no low edge is
 * complemented, which makes an edge a canonical name for a function.
 */
final class NodeTable {
  static final int NO_VARIABLE = -1;

  private int[] variables = new int[64];
  private int[] lows = new int[64];
  private int[] highs = new int[64];

  /** Links both the hash buckets and the free list. */
  private int[] next = new int[64];

  private int[] buckets = new int[64];
  private int end = 1;
  private int firstFree;
  private int size;

  NodeTable() {
    variables[0] = NO_VARIABLE;
  }

  static int nodeOf(int edge) {
    return edge >> 1;
  }

  /** The edge to a node that is not complemented. */
  static int edgeTo(int node) {
    return 2 * node;
  }

  /** 1 for a complemented edge, else 0: XOR with it complements another edge likewise. */
  private static int phaseOf(int edge) {
    return edge & 1;
  }

  /** The number of nodes in use, without the constant. */
  int size() {
    return size;
  }

  /** One more than the highest node. */
  int end() {
    return end;
  }

  int variable(int edge) {
    return variables[nodeOf(edge)];
  }

  int low(int edge) {
    return lows[nodeOf(edge)] ^ phaseOf(edge);
  }

  int high(int edge) {
    return highs[nodeOf(edge)] ^ phaseOf(edge);
  }

  /** The edge for a decision on a variable that precedes those of both branches. */
  int decision(int variable, int high, int low) {
    if (high == low) {
      return low;
    }
    int phase = phaseOf(low);
    int plainHigh = high ^ phase;
    int plainLow = low ^ phase;
    int node = buckets[bucket(variable, plainHigh, plainLow)];
    while (node != 0
        && (lows[node] != plainLow || highs[node] != plainHigh || variables[node] != variable)) {
      node = next[node];
    }
    if (node == 0) {
      node = allocate();
      link(node, variable, plainHigh, plainLow);
    }
    return edgeTo(node) ^ phase;
  }

  /** Gives a node another form of the same function. */
  void redefine(int node, int variable, int high, int low) {
    unlink(node);
    link(node, variable, high, low);
  }

  void free(int node) {
    unlink(node);
    variables[node] = NO_VARIABLE;
    next[node] = firstFree;
    firstFree = node;
    size--;
  }

  private int allocate() {
    size++;
    if (firstFree != 0) {
      int node = firstFree;
      firstFree = next[node];
      return node;
    }
    if (end == variables.length) {
      grow();
    }
    return end++;
  }

  private void grow() {
    variables = Arrays.copyOf(variables, 2 * end);
    lows = Arrays.copyOf(lows, 2 * end);
    highs = Arrays.copyOf(highs, 2 * end);
    next = new int[2 * end];
    buckets = new int[2 * end];
    for (int node = 1; node < end; node++) {
      link(node, variables[node], highs[node], lows[node]);
    }
  }

  private void link(int node, int variable, int high, int low) {
    variables[node] = variable;
    highs[node] = high;
    lows[node] = low;
    int bucket = bucket(variable, high, low);
    next[node] = buckets[bucket];
    buckets[bucket] = node;
  }

  private void unlink(int node) {
    int bucket = bucket(variables[node], highs[node], lows[node]);
    if (buckets[bucket] == node) {
      buckets[bucket] = next[node];
      return;
    }
    int previous = buckets[bucket];
    while (next[previous] != node) {
      previous = next[previous];
    }
    next[previous] = next[node];
  }

  private int bucket(int variable, int high, int low) {
    return hash(variable, high, low) & (buckets.length - 1);
  }

  static int hash(int first, int second, int third) {
    int hash = first * 0x9E3779B1 + second * 0x85EBCA6B + third * 0xC2B2AE35;
    return hash ^ hash >>> 15;
  }
}
