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
  private final boolean[] unsafe = new boolean[MAX_NODES];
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
    return !unsafe[place];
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
    findLeaves();
    growCone(maxLeaves);
    collectNodes(editor.ranks[root]);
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
    int fitting = 0;
    while (cone.size() < MAX_CONE) {
      int leaf = cheapestLeaf(maxLeaves + maxLeaves / 3);
      if (leaf == NONE) {
        break;
      }
      leaves.remove(leaf);
      cone.add(leaf);
      addLeaves(leaf);
      fitting = leaves.size() <= maxLeaves ? cone.size() : fitting;
    }
    cone.truncate(fitting);
    findLeaves();
  }

  private int cheapestLeaf(int maxLeaves) {
    int best = NONE;
    int leastCost = Integer.MAX_VALUE;
    int noise = random.nextInt();
    for (int place = 0; place < leaves.size(); place++) {
      int leaf = leaves.get(place);
      int growth = growthOf(leaf);
      // A gate with one reader goes first, as it would be freed along with that reader.
      int cost = 4 * growth + ((noise >> (2 * place)) & 3) - (graph.readerCount(leaf) == 1 ? 5 : 0);
      cost -= growth <= 0 ? 16 : 0;
      if (leaves.size() + growth <= maxLeaves && cost < leastCost) {
        best = leaf;
        leastCost = cost;
      }
    }
    return best;
  }

  /** How many more leaves there are once a leaf is expanded; very many if it cannot be. */
  private int growthOf(int leaf) {
    int growth = graph.isGate(leaf) ? -1 : MAX_NODES;
    for (int pin = 0; pin < graph.faninCount(leaf); pin++) {
      int fanin = graph.fanin(leaf, pin);
      if (downstream.contains(fanin)) {
        return MAX_NODES;
      }
      growth += leaves.contains(fanin) || cone.contains(fanin) ? 0 : 1;
    }
    return growth;
  }

  private void collectNodes(int rootRank) {
    nodes.clear();
    leafCount = leaves.size();
    for (int place = 0; place < leafCount; place++) {
      unsafe[place] = editor.ranks[leaves.get(place)] > rootRank;
      nodes.add(leaves.get(place));
    }
    cone.sortBy(editor.ranks);
    for (int place = 0; place < cone.size(); place++) {
      unsafe[nodes.size()] = !hasSafeFanins(cone.get(place));
      nodes.add(cone.get(place));
    }
    for (int place = 0; place < nodes.size(); place++) {
      if (!unsafe[place]) {
        addSideGates(nodes.get(place));
      }
    }
  }

  private void addSideGates(int node) {
    addSideGate(editor.inverterOf(node));
    int edge = graph.firstEdge(node);
    for (int scanned = 0; edge != NONE && scanned < MAX_READERS_SCANNED; scanned++) {
      addSideGate(GateGraph.readerOf(edge));
      edge = graph.nextEdge(edge);
    }
  }

  private void addSideGate(int node) {
    if (node != NONE
        && nodes.size() < MAX_NODES
        && !nodes.contains(node)
        && graph.isGate(node)
        && !downstream.contains(node)
        && hasSafeFanins(node)) {
      unsafe[nodes.size()] = false;
      nodes.add(node);
    }
  }

  private boolean hasSafeFanins(int node) {
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      int fanin = graph.fanin(node, pin);
      if (!nodes.contains(fanin) || unsafe[nodes.placeOf(fanin)]) {
        return false;
      }
    }
    return true;
  }
}
