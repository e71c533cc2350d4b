package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import synth.logic.aig.Aig;

/**
 * The gates between two literals and a cut of nodes that both depend on. Cut points are taken as
 * independent, so a difference may be false; the cut then moves down to where their logic
 * reconverges (Kuehlmann and Krohm, DAC 1997).
 */
final class Window {
  static final int MOST_CUT_POINTS = 1000;
  static final int MOST_GATES = 20_000;

  /** How many levels below the cut to look for reconvergence, at first and at most. */
  private static final int LEAST_DEPTH = 4;

  private static final int MOST_DEPTH = 16;

  private final Aig aig;
  private final BitSet gates = new BitSet();
  private IntSet closed = IntSet.of();
  private int first;
  private int second;

  Window(Aig aig) {
    this.aig = aig;
  }

  /** The gates above the cut. */
  BitSet gates() {
    return gates;
  }

  /**
   * Walks both cones from the top until all that is left of them is shared, or gives up.
   *
   * @param closed nodes that stay cut points, now and when the window grows
   */
  boolean openUnsharedGates(int first, int second, int mostGates, IntSet closed) {
    this.first = first;
    this.second = second;
    this.closed = closed;
    int opened = 0;
    gates.clear();
    BitSet reached = new BitSet();
    BitSet[] cones = {new BitSet(), new BitSet()};
    BitSet unshared = new BitSet();
    for (int side = 0; side < 2; side++) {
      int root = Aig.node(side == 0 ? first : second);
      cones[side].set(root);
      reached.set(root);
      unshared.set(root);
      gates.set(root, canOpen(root));
    }
    for (int node = reached.length() - 1;
        !unshared.isEmpty();
        node = reached.previousSetBit(node - 1)) {
      if (unshared.get(node) && ++opened > mostGates) {
        return false;
      } else if (canOpen(node)) {
        gates.set(node, gates.get(node) || unshared.get(node));
        for (int pin = 0; pin < 2; pin++) {
          int fanin = fanin(node, pin);
          for (BitSet cone : cones) {
            cone.set(fanin, cone.get(fanin) || cone.get(node));
          }
          reached.set(fanin);
          unshared.set(fanin, canOpen(fanin) && cones[0].get(fanin) != cones[1].get(fanin));
        }
      }
      unshared.clear(node);
    }
    return true;
  }

  /** Opens the cut points that are functions of the others, as an adder's carries are. */
  void openDeterminedPoints() {
    IntList points = cut();
    IntSet determined = new IntOpenHashSet(points);
    IntSet undetermined = new IntOpenHashSet();
    IntArrayList path = new IntArrayList();
    for (int point : points) {
      path.add(point);
      while (!path.isEmpty()) {
        int node = path.topInt();
        if (!canOpen(node) || undetermined.contains(node)) {
          undetermined.addAll(path);
          path.clear();
        } else if (!isAmong(fanin(node, 0), determined)) {
          path.add(fanin(node, 0));
        } else if (!isAmong(fanin(node, 1), determined)) {
          path.add(fanin(node, 1));
        } else {
          determined.add(path.popInt());
          gates.set(node);
        }
      }
    }
  }

  /** Keeps opening the cut points that read others nearby, and tells whether any did. */
  boolean openChains() {
    boolean any = false;
    for (IntList cut = cut(); cut.size() <= MOST_CUT_POINTS; cut = cut()) {
      if (!openReaders(below(cut, LEAST_DEPTH, new IntOpenHashSet()), new IntOpenHashSet(cut))) {
        break;
      }
      any = true;
    }
    return any;
  }

  /** Tells whether some of the cut points have logic in common, which is then opened. */
  boolean openReconvergence(IntList points) {
    for (int depth = LEAST_DEPTH; depth <= MOST_DEPTH; depth *= 2) {
      IntSet stems = new IntOpenHashSet();
      if (openReaders(below(points, depth, stems), stems)) {
        return true;
      }
    }
    return false;
  }

  /** The nodes down to a depth below some points. Those that several reach go to {@code stems}. */
  private int[] below(IntList points, int depth, IntSet stems) {
    Int2IntMap owners = new Int2IntOpenHashMap();
    IntArrayList found = new IntArrayList(points);
    points.forEach(point -> owners.put(point, point));
    int next = 0;
    for (int level = 0; level < depth; level++) {
      for (int end = found.size(); next < end; next++) {
        int node = found.getInt(next);
        for (int pin = 0; pin < 2 && canOpen(node); pin++) {
          int owner = owners.putIfAbsent(fanin(node, pin), owners.get(node));
          if (owner == 0) {
            found.add(fanin(node, pin));
          } else if (owner != owners.get(node)) {
            stems.add(fanin(node, pin));
          }
        }
      }
    }
    found.unstableSort(null);
    return found.toIntArray();
  }

  /** Opens the gates of a region that depend on some nodes, and tells whether there were any. */
  private boolean openReaders(int[] region, IntSet nodes) {
    IntSet dependent = new IntOpenHashSet(nodes);
    boolean any = false;
    for (int node : region) {
      if (canOpen(node)
          && (isAmong(fanin(node, 0), dependent) || isAmong(fanin(node, 1), dependent))) {
        dependent.add(node);
        any |= !gates.get(node);
        gates.set(node);
      }
    }
    return any;
  }

  /** The nodes that the window reads. Gates that neither literal depends on leave it. */
  IntList cut() {
    IntSet seen = IntOpenHashSet.of(0);
    IntList points = new IntArrayList();
    IntArrayList stack = IntArrayList.of(Aig.node(first), Aig.node(second));
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (seen.add(node)) {
        if (gates.get(node)) {
          stack.add(fanin(node, 0));
          stack.add(fanin(node, 1));
        } else {
          points.add(node);
        }
      }
    }
    for (int gate = gates.nextSetBit(0); gate >= 0; gate = gates.nextSetBit(gate + 1)) {
      gates.set(gate, seen.contains(gate));
    }
    return points;
  }

  private boolean isAmong(int node, IntSet nodes) {
    return nodes.contains(node) || closed.contains(node);
  }

  private boolean canOpen(int node) {
    return aig.isAnd(node) && !closed.contains(node);
  }

  private int fanin(int node, int pin) {
    return Aig.node(pin == 0 ? aig.fanin0(node) : aig.fanin1(node));
  }
}
