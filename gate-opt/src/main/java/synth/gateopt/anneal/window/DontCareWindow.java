package synth.gateopt.anneal.window;

import static synth.gateopt.anneal.graph.GateGraph.NONE;

import java.util.SplittableRandom;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.logic.aig.NodeSet;

/**
 * The window in which the don't-cares of one gate, the root, are found: some gates in its
 * transitive fanout, a reconvergence-driven cone that feeds them from few leaves, and the other
 * gates that those leaves determine.
 *
 * <p>Only downstream gates read the root or each other. Any other node that might depend on the
 * root, by a path outside the window, is marked unsafe and never offered as a new fanin.
 */
public final class DontCareWindow {
  static final int MAX_LEAVES = 12;
  static final int MAX_NODES = 96;

  private static final int MAX_CONE = 48;
  private static final int MAX_READERS_FOLLOWED = 4;
  private static final int MAX_READERS_SCANNED = 16;

  /** The root, then the gates whose values may change with it, in topological order. */
  public final NodeSet downstream;

  /** The leaves, then all other nodes apart from the downstream ones, in topological order. */
  public final NodeSet nodes;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final SplittableRandom random;
  private final NodeSet leaves;
  private final NodeSet cone;

  /** The leaves and the cone while that grows, and then the nodes that are safe. */
  private final NodeSet marked = new NodeSet();

  private int rootRank;
  private int leafCount;

  public DontCareWindow(GraphEditor editor, SplittableRandom random) {
    this.editor = editor;
    this.random = random;
    graph = editor.graph;
    downstream = new NodeSet();
    nodes = new NodeSet();
    leaves = new NodeSet();
    cone = new NodeSet();
  }

  public int leafCount() {
    return leafCount;
  }

  /** Whether the node at a place in {@link #nodes} is sure not to depend on the root. */
  boolean isSafe(int place) {
    return marked.contains(nodes.get(place));
  }

  /** Whether something outside the window reads a downstream gate. */
  boolean isObserved(int node) {
    for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
      if (!downstream.contains(GateGraph.readerOf(edge))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Finds the window of a gate.
   *
   * @param maxLeaves at least the most inputs of any gate
   * @param maxDownstream how many gates to follow downstream, where they hide some of its values
   */
  public void open(int root, int maxLeaves, int maxDownstream) {
    downstream.clear();
    downstream.add(root);
    cone.clear();
    for (int next = 0; next < downstream.size(); next++) {
      followReaders(downstream.get(next), maxLeaves - 1, maxDownstream + 1);
    }
    downstream.sortBy(editor.ranks);
    rootRank = editor.ranks[root];
    findLeaves();
    growCone(maxLeaves);
    collectNodes();
  }

  private void followReaders(int node, int maxLeaves, int maxSize) {
    int before = downstream.size();
    if (graph.readerCount(node) > MAX_READERS_FOLLOWED || before >= maxSize) {
      return;
    }
    for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
      if (!graph.isGate(GateGraph.readerOf(edge))) {
        downstream.truncate(before);
        return;
      }
      downstream.add(GateGraph.readerOf(edge));
    }
    findLeaves();
    if (leaves.size() > maxLeaves) {
      downstream.truncate(before);
    }
  }

  private void findLeaves() {
    leaves.clear();
    for (int place = 0; place < downstream.size(); place++) {
      addLeaves(downstream.get(place));
    }
    for (int place = 0; place < cone.size(); place++) {
      addLeaves(cone.get(place));
    }
  }

  private void addLeaves(int node) {
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      int fanin = graph.fanin(node, pin);
      if (!downstream.contains(fanin) && !cone.contains(fanin)) {
        leaves.add(fanin);
      }
    }
  }

  /** Expands the leaves that add the fewest, even past the limit, as the cut may narrow again. */
  private void growCone(int maxLeaves) {
    marked.clear();
    for (int place = 0; place < leaves.size(); place++) {
      marked.add(leaves.get(place));
    }
    int fitting = 0;
    while (cone.size() < MAX_CONE) {
      int leaf = cheapestLeaf(maxLeaves + maxLeaves / 3 - leaves.size());
      if (leaf == NONE) {
        break;
      }
      leaves.remove(leaf);
      cone.add(leaf);
      for (int pin = 0; pin < graph.faninCount(leaf); pin++) {
        if (marked.add(graph.fanin(leaf, pin))) {
          leaves.add(graph.fanin(leaf, pin));
        }
      }
      fitting = leaves.size() <= maxLeaves ? cone.size() : fitting;
    }
    cone.truncate(fitting);
    findLeaves();
  }

  private int cheapestLeaf(int maxGrowth) {
    int best = NONE;
    int leastCost = Integer.MAX_VALUE;
    int noise = random.nextInt();
    for (int place = 0; place < leaves.size(); place++) {
      int leaf = leaves.get(place);
      int fanins = graph.faninCount(leaf);
      int growth = fanins - 1;
      for (int pin = 0; pin < fanins; pin++) {
        growth -= marked.contains(graph.fanin(leaf, pin)) ? 1 : 0;
      }
      // A gate with one reader goes first, as it would be freed along with that reader.
      int cost = 4 * growth + ((noise >> (2 * place)) & 3) - (graph.readerCount(leaf) == 1 ? 5 : 0);
      cost -= growth <= 0 ? 16 : 0;
      if (growth <= maxGrowth && cost < leastCost && graph.isGate(leaf) && !readsDownstream(leaf)) {
        best = leaf;
        leastCost = cost;
      }
    }
    return best;
  }

  private boolean readsDownstream(int node) {
    for (int pin = 0; editor.ranks[node] > rootRank && pin < graph.faninCount(node); pin++) {
      if (downstream.contains(graph.fanin(node, pin))) {
        return true;
      }
    }
    return false;
  }

  private void collectNodes() {
    nodes.clear();
    marked.clear();
    leafCount = leaves.size();
    for (int place = 0; place < leafCount; place++) {
      add(leaves.get(place), editor.ranks[leaves.get(place)] <= rootRank);
    }
    cone.sortBy(editor.ranks);
    for (int place = 0; place < cone.size(); place++) {
      add(cone.get(place), hasSafeFanins(cone.get(place)));
    }
    for (int place = 0; place < marked.size() && nodes.size() < MAX_NODES; place++) {
      addSideGates(marked.get(place));
    }
  }

  private void add(int node, boolean isSafe) {
    nodes.add(node);
    if (isSafe) {
      marked.add(node);
    }
  }

  private void addSideGates(int node) {
    int inverter = editor.inverterOf(node);
    if (inverter != NONE && !nodes.contains(inverter)) {
      addSideGate(inverter);
    }
    int edge = graph.firstEdge(node);
    for (int scanned = 0; edge != NONE && scanned < MAX_READERS_SCANNED; scanned++) {
      int reader = GateGraph.readerOf(edge);
      if (!nodes.contains(reader) && hasSafeFanins(reader)) {
        addSideGate(reader);
      }
      edge = graph.nextEdge(edge);
    }
  }

  private void addSideGate(int node) {
    if (nodes.size() < MAX_NODES && graph.isGate(node) && !downstream.contains(node)) {
      add(node, /* isSafe= */ true);
    }
  }

  private boolean hasSafeFanins(int node) {
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      if (!marked.contains(graph.fanin(node, pin))) {
        return false;
      }
    }
    return true;
  }
}
