package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import synth.logic.aig.Aig;

/**
 * Prices a replacement without making it, by counting the readers that gates would lose and gain.
 *
 * <p>A gate with one reader is cheaper than a shared one: mapping can bury it inside a cell, where
 * it adds a pair of transistors, while a shared gate needs a cell's output.
 */
final class ReferenceCounts {
  static final int SINGLE_COST = 2;
  static final int SHARED_COST = 3;

  private final EditableAig network;
  private final TentativeGates tentative;

  /**
   * Pairs of a node and the readers that it gained, or 0 if it was dereferenced or referenced
   * again.
   */
  private final IntArrayList undoLog = new IntArrayList();

  private final IntArrayList mffc = new IntArrayList();
  private int[] extraReaders = new int[0];

  /**
   * Whether a gate has given up its fanins; inverted for tentative gates, which start without any.
   */
  private boolean[] toggled = new boolean[0];

  private BitSet protectedStamps = new BitSet();
  private int saving;

  ReferenceCounts(EditableAig network, TentativeGates tentative) {
    this.network = network;
    this.tentative = tentative;
  }

  static int cost(int readers) {
    return readers == 0 ? 0 : readers == 1 ? SINGLE_COST : SHARED_COST;
  }

  /** Dereferences up to {@code limit} gates of the maximum fanout-free cone (MFFC) of a gate. */
  void dereference(int root, int limit, BitSet protectedStamps) {
    undoTo(0);
    this.protectedStamps = protectedStamps;
    reserve();
    saving = -addReaders(root, -network.fanoutCount(root));
    mffc.clear();
    mffc.add(root);
    for (int index = 0; index < mffc.size(); index++) {
      int gate = mffc.getInt(index);
      toggle(gate);
      for (int edge = EditableAig.faninEdge(gate); edge < EditableAig.faninEdge(gate + 1); edge++) {
        int fanin = Aig.node(network.fanin(edge));
        if (isPriced(fanin)) {
          saving -= addReaders(fanin, -1);
          if (readers(fanin) == 0 && mffc.size() < limit) {
            mffc.add(fanin);
          }
        }
      }
    }
  }

  int mffcSize() {
    return mffc.size();
  }

  boolean isInMffc(int node) {
    return toggled[node] != tentative.contains(node);
  }

  /** What is saved if the first {@code count} of these nodes each get one reader back. */
  int savingAbove(int[] leaves, int count) {
    int mark = undoLog.size();
    int gain = saving;
    for (int index = 0; index < count; index++) {
      gain -= reference(leaves[index], 1, gain);
    }
    undoTo(mark);
    return gain;
  }

  /** What is saved if a node takes over so many readers; only exact if at least {@code floor}. */
  int gain(int node, int readers, int floor) {
    reserve();
    int mark = undoLog.size();
    int gain = saving - reference(node, readers, saving - floor);
    undoTo(mark);
    return gain;
  }

  /** The recursion is no deeper than the tentative gates and the dereferenced gates. */
  private int reference(int node, int readers, int limit) {
    if (!tentative.contains(node) && !isPriced(node)) {
      return 0;
    }
    int cost = addReaders(node, readers);
    if (isInMffc(node) && cost <= limit) {
      toggle(node);
      for (int edge = EditableAig.faninEdge(node); edge < EditableAig.faninEdge(node + 1); edge++) {
        int fanin = tentative.contains(node) ? tentative.fanin(edge) : network.fanin(edge);
        cost += reference(Aig.node(fanin), 1, limit - cost);
      }
    }
    return cost;
  }

  /** Inputs cost nothing, and protected gates are taken to stay whatever happens. */
  private boolean isPriced(int node) {
    return network.isAnd(node) && !protectedStamps.get(network.creationStamp(node));
  }

  private int readers(int node) {
    return extraReaders[node] + (tentative.contains(node) ? 0 : network.fanoutCount(node));
  }

  private int addReaders(int node, int count) {
    int before = readers(node);
    extraReaders[node] += count;
    undoLog.add(node);
    undoLog.add(count);
    return cost(before + count) - cost(before);
  }

  private void toggle(int node) {
    toggled[node] = !toggled[node];
    undoLog.add(node);
    undoLog.add(0);
  }

  private void undoTo(int mark) {
    int[] entries = undoLog.elements();
    for (int index = mark; index < undoLog.size(); index += 2) {
      extraReaders[entries[index]] -= entries[index + 1];
      toggled[entries[index]] ^= entries[index + 1] == 0;
    }
    undoLog.size(mark);
  }

  private void reserve() {
    if (toggled.length < tentative.end()) {
      toggled = Arrays.copyOf(toggled, tentative.end() + tentative.end() / 2);
      extraReaders = Arrays.copyOf(extraReaders, toggled.length);
    }
  }
}
