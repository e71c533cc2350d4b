package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import synth.logic.aig.Aig;
import synth.logic.aig.NodeSet;
import synth.logic.truth.TruthTables;

/**
 * The logic between a gate and a cut with few leaves, with a truth table for each node. The cut
 * grows wherever that adds the fewest leaves, so it takes in paths that reconverge.
 */
public final class ReconvergentWindow {
  private static final int MAX_CONE = 48;
  private static final int MAX_READERS_SCANNED = 24;

  private final int maxLeaves;
  private final NodeSet reached = new NodeSet();
  private final NodeSet members = new NodeSet();
  private final IntArrayList leaves = new IntArrayList();
  private long[] tables = new long[0];
  private int words;

  public ReconvergentWindow(int maxLeaves) {
    this.maxLeaves = maxLeaves;
  }

  /** Finds the window of the editor's root. */
  public void openAll(AigEditor editor) {
    open(editor, false);
  }

  /** The same, with only the gates of the root's maximum fanout-free cone. */
  public void openMffc(AigEditor editor) {
    open(editor, true);
  }

  private void open(AigEditor editor, boolean mffcOnly) {
    EditableAig network = editor.network();
    reached.clear();
    leaves.clear();
    reached.add(editor.root());
    for (int gate = editor.root(); gate != 0; gate = takeCheapestLeaf(editor, mffcOnly)) {
      for (int edge = EditableAig.faninEdge(gate); edge < EditableAig.faninEdge(gate + 1); edge++) {
        if (reached.add(Aig.node(network.fanin(edge)))) {
          leaves.add(Aig.node(network.fanin(edge)));
        }
      }
    }
    words = TruthTables.words(leaves.size());
    members.clear();
    for (int leaf = 0; leaf < leaves.size(); leaf++) {
      int offset = add(leaves.getInt(leaf));
      TruthTables.variable(leaf, tables, offset, words);
    }
    evaluateCone(network, editor.root());
  }

  /** Adds gates outside the root's cone that read only members, until there are so many members. */
  public void addSideGates(AigEditor editor, int limit) {
    EditableAig network = editor.network();
    for (int index = 0; index < members.size() && members.size() < limit; index++) {
      int node = members.get(index);
      int edge = node == editor.root() ? EditableAig.NO_EDGE : network.firstEdge(node);
      for (int scanned = 0;
          edge != EditableAig.NO_EDGE && scanned < MAX_READERS_SCANNED;
          scanned++) {
        int reader = EditableAig.readerOf(edge);
        int other = Aig.node(network.fanin(EditableAig.sibling(edge)));
        if (members.contains(other) && other != editor.root() && !members.contains(reader)) {
          evaluate(network, reader);
          editor.refreshLevel(reader);
        }
        edge = network.nextEdge(edge);
      }
    }
  }

  public int leafCount() {
    return leaves.size();
  }

  /** The leaves come first, and each gate follows its fanins. */
  public NodeSet members() {
    return members;
  }

  /** The members' truth tables, one after another. */
  public long[] tables() {
    return tables;
  }

  /** The length of one table. */
  public int words() {
    return words;
  }

  /** Where a member's table starts. */
  public int offset(int node) {
    return members.placeOf(node) * words;
  }

  private int takeCheapestLeaf(AigEditor editor, boolean mffcOnly) {
    EditableAig network = editor.network();
    int cheapest = -1;
    int leastCost = Integer.MAX_VALUE;
    for (int index = 0; index < leaves.size(); index++) {
      int leaf = leaves.getInt(index);
      if (network.isAnd(leaf)) {
        int added =
            (reached.contains(Aig.node(network.fanin0(leaf))) ? 0 : 1)
                + (reached.contains(Aig.node(network.fanin1(leaf))) ? 0 : 1);
        int cost = (added << 24) - editor.level(Aig.literal(leaf));
        boolean allowed = !mffcOnly || added < 2 || editor.isInMffc(leaf);
        if (allowed && cost < leastCost && leaves.size() - 1 + added <= maxLeaves) {
          cheapest = index;
          leastCost = cost;
        }
      }
    }
    return cheapest < 0 || reached.size() > MAX_CONE + maxLeaves ? 0 : leaves.removeInt(cheapest);
  }

  private void evaluateCone(EditableAig network, int node) {
    if (!members.contains(node)) {
      evaluateCone(network, Aig.node(network.fanin0(node)));
      evaluateCone(network, Aig.node(network.fanin1(node)));
      evaluate(network, node);
    }
  }

  private void evaluate(EditableAig network, int gate) {
    int first = network.fanin0(gate);
    int second = network.fanin1(gate);
    int firstOffset = offset(Aig.node(first));
    int secondOffset = offset(Aig.node(second));
    int offset = add(gate);
    for (int word = 0; word < words; word++) {
      tables[offset + word] =
          (tables[firstOffset + word] ^ Aig.complementMask(first))
              & (tables[secondOffset + word] ^ Aig.complementMask(second));
    }
  }

  private int add(int node) {
    members.add(node);
    if (tables.length < members.size() * words) {
      tables = Arrays.copyOf(tables, 4 * members.size() * words);
    }
    return offset(node);
  }
}
