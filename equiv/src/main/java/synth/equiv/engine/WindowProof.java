package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Optional;
import synth.base.Budget;
import synth.logic.aig.Aig;

/**
 * Compares two literals on the {@link Window} between them and the nodes that they share. BDDs
 * settle restructured adders, XOR networks and tables on top of any logic, where clause learning
 * loses its way.
 */
final class WindowProof {
  private static final int MOST_CUTS = 8;
  private static final int GATES_PER_LIMIT = 1000;
  private static final int MOST_EXTENDED_GATES = 5000;
  private static final int MOST_ADDER_GATES_PER_POINT = 14;
  private static final int MOST_LIMITS = 32;
  private static final int NODES_PER_CONFLICT = 100;
  private static final int FAILURES_PER_HALVING = 4;
  private static final int MOST_HALVINGS = 4;

  /** A wide adder gets this many nodes, which its other bits reuse, until that fails too often. */
  private static final int LARGE_NODES = 2_000_000;

  private static final int MOST_LARGE_FAILURES = 8;

  private final Aig aig;
  private final Window window;
  private final EarlierProofs earlier;

  /** The recent proofs that failed. Pairs that differ come in runs, and cost the most. */
  private int failures;

  /** Which order of variables last stayed within its limit, and so is tried first. */
  private boolean takesWalk = true;

  private final Budget largeFailures = new Budget(MOST_LARGE_FAILURES);

  /** The graph may grow between proofs. */
  WindowProof(Aig aig) {
    this.aig = aig;
    window = new Window(aig);
    earlier = new EarlierProofs(aig);
  }

  /** Spends about as much as some conflicts cost, and a multiple on a large window. */
  boolean provesEqual(int first, int second, int conflicts) {
    int nodeLimit = NODES_PER_CONFLICT * conflicts;
    if (!areClose(first, second, Window.MOST_GATES)) {
      return false;
    }
    int halvings = Math.min(MOST_HALVINGS, failures / FAILURES_PER_HALVING);
    int usualNodes = Math.min(LARGE_NODES, MOST_LIMITS * nodeLimit) >> halvings;
    boolean equal = tryCuts(first, second, nodeLimit, usualNodes);
    failures = equal ? failures / 2 : failures + 1;
    return equal;
  }

  boolean keepsFailing() {
    return failures >= MOST_HALVINGS * FAILURES_PER_HALVING;
  }

  /** Whether the two cones have at most so many gates that they do not share. */
  boolean areClose(int first, int second, int gates) {
    return window.openUnsharedGates(first, second, gates, IntSet.of());
  }

  /** Whether the BDDs of an earlier proof show two literals equal, with few gates more. */
  boolean extendsEarlierProof(int first, int second, int conflicts) {
    return !earlier.isEmpty()
        && areClose(first, second, MOST_EXTENDED_GATES)
        && earlier
            .closestTo(window.cut())
            .filter(found -> earlier.extend(found, first, second, NODES_PER_CONFLICT * conflicts))
            .isPresent();
  }

  private boolean tryCuts(int first, int second, int nodeLimit, int usualNodes) {
    window.openDeterminedPoints();
    for (int attempt = 0; attempt < MOST_CUTS; attempt++) {
      IntList cut = window.cut();
      int points = cut.size();
      int gates = window.gates().cardinality();
      if (points > Window.MOST_CUT_POINTS || gates > Window.MOST_GATES) {
        return false;
      }
      int nodes = Math.min(LARGE_NODES, nodeLimit * (1 + gates / GATES_PER_LIMIT));
      // An adder's BDDs take about as many nodes as its gates times its cut points.
      int adderNodes =
          gates > MOST_ADDER_GATES_PER_POINT * points
              ? nodes
              : Math.min(
                  largeFailures.isExhausted() ? usualNodes : LARGE_NODES, 2 * gates * points);
      Optional<IntList> support = Optional.empty();
      for (int order = 0; order < 2 && support.isEmpty(); order++) {
        support =
            takesWalk
                ? supportOfDifference(
                    first, second, VariableOrder.of(aig, window.gates(), first, second), nodes)
                : supportOfDifference(first, second, orderByAge(cut), adderNodes);
        takesWalk ^= support.isEmpty();
      }
      if (adderNodes > usualNodes && support.filter(IntList::isEmpty).isEmpty()) {
        largeFailures.spend(1);
      }
      if (support.isEmpty()) {
        return false;
      } else if (support.get().isEmpty()) {
        return true;
      } else if (!window.openChains() && !window.openReconvergence(support.get())) {
        return false;
      }
    }
    return false;
  }

  private IntList orderByAge(IntList cut) {
    IntList order = VariableOrder.byAge(aig, window.gates(), cut);
    earlier.closestTo(cut).ifPresent(diagram -> diagram.sortAlike(order, window.gates()));
    return order;
  }

  private Optional<IntList> supportOfDifference(int first, int second, IntList cut, int nodeLimit) {
    WindowDiagram diagram = new WindowDiagram(aig);
    Optional<IntList> support =
        diagram.supportOfDifference(first, second, window.gates(), cut, nodeLimit);
    earlier.add(diagram);
    return support;
  }
}
