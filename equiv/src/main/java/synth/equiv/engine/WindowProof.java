package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.Optional;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.bdd.Bdd;
import synth.logic.bdd.NodeLimitException;

/**
 * Proves two literals equal by BDDs whose variables are cut points: nodes that both depend on. That
 * settles restructured adders, XOR networks and tables on top of any logic, where clause learning
 * loses its way. Cut points are taken as independent, so a difference may be false; the cut then
 * moves down to where their logic reconverges (Kuehlmann and Krohm, DAC 1997).
 */
final class WindowProof {
  private static final int MOST_CUTS = 8;
  private static final int MOST_CUT_POINTS = 1000;
  private static final int MOST_GATES = 20_000;

  private static final int GATES_PER_LIMIT = 1000;
  private static final int MOST_LIMITS = 32;
  private static final int FAILURES_PER_HALVING = 4;
  private static final int MOST_HALVINGS = 4;

  /** How many levels below the cut to look for reconvergence, at first and at most. */
  private static final int LEAST_DEPTH = 4;

  private static final int MOST_DEPTH = 16;

  private final Aig aig;

  /** The gates above the cut. */
  private final BitSet window = new BitSet();

  /** The recent proofs that failed. Pairs that differ come in runs, and cost the most. */
  private int failures;

  private int first;
  private int second;

  /** The graph may grow between proofs. */
  WindowProof(Aig aig) {
    this.aig = aig;
  }

  /** Whether the literals were shown to be equal. A large window gets a multiple of the limit. */
  boolean provesEqual(int first, int second, int nodeLimit) {
    int halvings = Math.min(MOST_HALVINGS, failures / FAILURES_PER_HALVING);
    boolean equal = tryCuts(first, second, nodeLimit >> halvings);
    failures = equal ? failures / 2 : failures + 1;
    return equal;
  }

  boolean keepsFailing() {
    return failures >= MOST_HALVINGS * FAILURES_PER_HALVING;
  }

  private boolean tryCuts(int first, int second, int nodeLimit) {
    this.first = first;
    this.second = second;
    if (!openUnsharedGates(MOST_GATES)) {
      return false;
    }
    openDeterminedPoints();
    for (int attempt = 0; attempt < MOST_CUTS; attempt++) {
      IntList cut = cut();
      int points = cut.size();
      int gates = window.cardinality();
      if (points > MOST_CUT_POINTS || gates > MOST_GATES) {
        return false;
      }
      // An adder's BDDs take about as many nodes as its gates times its cut points.
      int adderNodes = Math.min(MOST_LIMITS * nodeLimit, 2 * gates * points);
      int nodes = nodeLimit * (1 + gates / GATES_PER_LIMIT);
      Optional<IntList> support =
          supportOfDifference(VariableOrder.byAge(aig, window, cut), adderNodes)
              .or(() -> supportOfDifference(VariableOrder.of(aig, window, first, second), nodes));
      if (support.isEmpty()) {
        return false;
      } else if (support.get().isEmpty()) {
        return true;
      } else if (!openChains() && !openReconvergence(support.get())) {
        return false;
      }
    }
    return false;
  }

  /**
   * The cut points that decide whether the two differ; nothing if they always do, or the BDDs
   * outgrow the limit.
   */
  private Optional<IntList> supportOfDifference(IntList cut, int nodeLimit) {
    try {
      Bdd bdd = Bdd.withBoundedWork(nodeLimit);
      int difference = difference(bdd, cut);
      return difference == Bdd.TRUE
          ? Optional.empty()
          : Optional.of(IntArrayList.toList(bdd.support(difference).stream().map(cut::getInt)));
    } catch (NodeLimitException tooLarge) {
      return Optional.empty();
    }
  }

  /** Whether the two cones have at most so many gates that they do not share. */
  boolean areClose(int first, int second, int gates) {
    this.first = first;
    this.second = second;
    return openUnsharedGates(gates);
  }

  /** Walks both cones from the top until all that is left of them is shared, or gives up. */
  private boolean openUnsharedGates(int mostGates) {
    int gates = 0;
    window.clear();
    BitSet reached = new BitSet();
    BitSet[] cones = {new BitSet(), new BitSet()};
    BitSet unshared = new BitSet();
    for (int side = 0; side < 2; side++) {
      int root = Aig.node(side == 0 ? first : second);
      cones[side].set(root);
      reached.set(root);
      unshared.set(root);
      window.set(root, aig.isAnd(root));
    }
    for (int node = reached.length() - 1;
        !unshared.isEmpty();
        node = reached.previousSetBit(node - 1)) {
      if (unshared.get(node) && ++gates > mostGates) {
        return false;
      } else if (aig.isAnd(node)) {
        window.set(node, window.get(node) || unshared.get(node));
        for (int pin = 0; pin < 2; pin++) {
          int fanin = fanin(node, pin);
          for (BitSet cone : cones) {
            cone.set(fanin, cone.get(fanin) || cone.get(node));
          }
          reached.set(fanin);
          unshared.set(fanin, aig.isAnd(fanin) && cones[0].get(fanin) != cones[1].get(fanin));
        }
      }
      unshared.clear(node);
    }
    return true;
  }

  /** Opens the cut points that are functions of the others, as an adder's carries are. */
  private void openDeterminedPoints() {
    IntList points = cut();
    IntSet determined = new IntOpenHashSet(points);
    IntSet undetermined = new IntOpenHashSet();
    IntArrayList path = new IntArrayList();
    for (int point : points) {
      path.add(point);
      while (!path.isEmpty()) {
        int node = path.topInt();
        if (!aig.isAnd(node) || undetermined.contains(node)) {
          undetermined.addAll(path);
          path.clear();
        } else if (!determined.contains(fanin(node, 0))) {
          path.add(fanin(node, 0));
        } else if (!determined.contains(fanin(node, 1))) {
          path.add(fanin(node, 1));
        } else {
          determined.add(path.popInt());
          window.set(node);
        }
      }
    }
  }

  /** Keeps opening the cut points that read others nearby, and tells whether any did. */
  private boolean openChains() {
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
  private boolean openReconvergence(IntList points) {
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
        for (int pin = 0; pin < 2 && aig.isAnd(node); pin++) {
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
      if (aig.isAnd(node)
          && (dependent.contains(fanin(node, 0)) || dependent.contains(fanin(node, 1)))) {
        dependent.add(node);
        any |= !window.get(node);
        window.set(node);
      }
    }
    return any;
  }

  /** The nodes that the window reads. Gates that neither literal depends on leave it. */
  private IntList cut() {
    IntSet seen = IntOpenHashSet.of(0);
    IntList points = new IntArrayList();
    IntArrayList stack = IntArrayList.of(Aig.node(first), Aig.node(second));
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (seen.add(node)) {
        if (window.get(node)) {
          stack.add(fanin(node, 0));
          stack.add(fanin(node, 1));
        } else {
          points.add(node);
        }
      }
    }
    for (int gate = window.nextSetBit(0); gate >= 0; gate = window.nextSetBit(gate + 1)) {
      window.set(gate, seen.contains(gate));
    }
    return points;
  }

  private int difference(Bdd bdd, IntList cut) {
    Budget.checkInterrupt();
    Int2IntMap functions = new Int2IntOpenHashMap();
    functions.put(0, Bdd.FALSE);
    for (int variable = 0; variable < cut.size(); variable++) {
      functions.put(cut.getInt(variable), bdd.variable(variable));
    }
    for (int gate = window.nextSetBit(0); gate >= 0; gate = window.nextSetBit(gate + 1)) {
      functions.put(
          gate,
          bdd.and(function(functions, aig.fanin0(gate)), function(functions, aig.fanin1(gate))));
    }
    return bdd.xor(function(functions, first), function(functions, second));
  }

  private static int function(Int2IntMap functions, int literal) {
    return Aig.notIf(functions.get(Aig.node(literal)), Aig.isComplemented(literal));
  }

  private int fanin(int node, int pin) {
    return Aig.node(pin == 0 ? aig.fanin0(node) : aig.fanin1(node));
  }
}
