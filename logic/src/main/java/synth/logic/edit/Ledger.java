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
final class Ledger {
  static final int SINGLE_COST = 2;
  static final int SHARED_COST = 3;

  private final Network network;
  private final Drafts drafts;

  /** Pairs of a node and the readers that it gained, or 0 if it was released or revived. */
  private final IntArrayList journal = new IntArrayList();

  private final IntArrayList releasedGates = new IntArrayList();
  private int[] extraReaders = new int[0];

  /** Whether a gate has given up its fanins; inverted for drafts, which start without any. */
  private boolean[] toggled = new boolean[0];

  private BitSet protectedBirths = new BitSet();
  private int saving;

  Ledger(Network network, Drafts drafts) {
    this.network = network;
    this.drafts = drafts;
  }

  static int cost(int readers) {
    return readers == 0 ? 0 : readers == 1 ? SINGLE_COST : SHARED_COST;
  }

  /** Takes away a gate, and up to {@code limit} gates that only it needs. */
  void release(int root, int limit, BitSet protectedBirths) {
    undoTo(0);
    this.protectedBirths = protectedBirths;
    reserve();
    saving = -addReaders(root, -network.fanoutCount(root));
    releasedGates.clear();
    releasedGates.add(root);
    for (int index = 0; index < releasedGates.size(); index++) {
      int gate = releasedGates.getInt(index);
      toggle(gate);
      for (int edge = 2 * gate; edge < 2 * gate + 2; edge++) {
        int fanin = Aig.node(network.fanin(edge));
        if (isPriced(fanin)) {
          saving -= addReaders(fanin, -1);
          if (readers(fanin) == 0 && releasedGates.size() < limit) {
            releasedGates.add(fanin);
          }
        }
      }
    }
  }

  int releasedCount() {
    return releasedGates.size();
  }

  boolean isReleased(int node) {
    return toggled[node] != drafts.contains(node);
  }

  /** What is saved if the first {@code count} of these nodes each get one reader back. */
  int savingAbove(int[] leaves, int count) {
    int mark = journal.size();
    int gain = saving;
    for (int index = 0; index < count; index++) {
      gain -= use(leaves[index], 1, gain);
    }
    undoTo(mark);
    return gain;
  }

  /** What is saved if a node takes over so many readers; only exact if at least {@code floor}. */
  int gain(int node, int readers, int floor) {
    reserve();
    int mark = journal.size();
    int gain = saving - use(node, readers, saving - floor);
    undoTo(mark);
    return gain;
  }

  /** The recursion is no deeper than the drafts and the released gates. */
  private int use(int node, int readers, int limit) {
    if (!drafts.contains(node) && !isPriced(node)) {
      return 0;
    }
    int cost = addReaders(node, readers);
    if (isReleased(node) && cost <= limit) {
      toggle(node);
      for (int edge = 2 * node; edge < 2 * node + 2; edge++) {
        int fanin = drafts.contains(node) ? drafts.fanin(edge) : network.fanin(edge);
        cost += use(Aig.node(fanin), 1, limit - cost);
      }
    }
    return cost;
  }

  /** Inputs cost nothing, and protected gates are taken to stay whatever happens. */
  private boolean isPriced(int node) {
    return network.isAnd(node) && !protectedBirths.get(network.birth(node));
  }

  private int readers(int node) {
    return extraReaders[node] + (drafts.contains(node) ? 0 : network.fanoutCount(node));
  }

  private int addReaders(int node, int count) {
    int before = readers(node);
    extraReaders[node] += count;
    journal.add(node);
    journal.add(count);
    return cost(before + count) - cost(before);
  }

  private void toggle(int node) {
    toggled[node] = !toggled[node];
    journal.add(node);
    journal.add(0);
  }

  private void undoTo(int mark) {
    int[] entries = journal.elements();
    for (int index = mark; index < journal.size(); index += 2) {
      extraReaders[entries[index]] -= entries[index + 1];
      toggled[entries[index]] ^= entries[index + 1] == 0;
    }
    journal.size(mark);
  }

  private void reserve() {
    if (toggled.length < drafts.end()) {
      toggled = Arrays.copyOf(toggled, drafts.end() + drafts.end() / 2);
      extraReaders = Arrays.copyOf(extraReaders, toggled.length);
    }
  }
}
