package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import synth.base.Budget;
import synth.equiv.engine.SatEngine.Limits;
import synth.logic.aig.Aig;
import synth.logic.sat.Verdict;

/**
 * Looks for the equal of a literal among twins that simulate like it, after SAT has failed to part
 * them briefly. Above a multiplier or a parity check most twins are only rarely different, so
 * {@linkplain WindowSat local answers} thin them out first. The few that are left go to {@linkplain
 * WindowProof BDDs} and to SAT on the whole graph.
 */
final class TwinSearch {
  /** No twin is likely to be equal. */
  static final int NONE = -1;

  /** A twin is likely to be equal, but that was not proved. */
  static final int MISSED = -2;

  private static final int MOST_LOCAL_TRIES = 12;
  private static final int MOST_UNDECIDED = 3;

  /** With a smaller share of the limits, fresh BDDs are not worth starting. */
  private static final int MOST_WINDOW_SHARE = 4;

  private static final int MOST_EXTENSION_SHARE = 16;

  /** A pair that differs in no more gates is not above a missed merge. */
  private static final int SMALL_WINDOW = 500;

  /** A gate that seems equal to one this few levels below it is mostly just rarely different. */
  private static final int NEAR_LEVELS = 3;

  /** So is an undecided pair that differs in only so many gates, and it spoils nothing above it. */
  private static final int NEAR_GATES = 12;

  /**
   * One missed merge spoils all questions above it, so a pair with none below it gets this many
   * times the limit, until that has failed too often.
   */
  private static final int FIRST_MISS_FACTOR = 16;

  private static final int MOST_RETRY_CONFLICTS = 16_000;
  private static final int LEAST_FAILED_RETRIES = 8;
  private static final int NODES_PER_FAILED_RETRY = 2000;

  /** Asks about a pair in the whole graph. */
  interface Question {
    Verdict differ(int literal, int twin, Limits limits);
  }

  private final Aig aig;
  private final WindowSat local;
  private final WindowProof diagrams;
  private final Question whole;
  private final Limits limits;
  private final Budget failures;
  private final Budget failedRetries;
  private final Budget failedCloseRetries = new Budget(LEAST_FAILED_RETRIES);

  /** Whether SAT proved the last pair, after BDDs had failed. Such pairs come in runs. */
  private boolean triesSatFirst;

  /**
   * Gives up on the general solver after {@code failureLimit} missed merges.
   *
   * @param shared the nodes that several circuits have; it grows with the graph
   * @param size how many nodes are to be swept
   */
  TwinSearch(Aig aig, BitSet shared, Question whole, Limits limits, int failureLimit, int size) {
    this.aig = aig;
    this.whole = whole;
    this.limits = limits;
    local = new WindowSat(aig, shared);
    diagrams = new WindowProof(aig);
    failures = new Budget(failureLimit);
    failedRetries = new Budget(LEAST_FAILED_RETRIES + size / NODES_PER_FAILED_RETRY);
  }

  /**
   * A twin that is proved equal, {@link #NONE} or {@link #MISSED}.
   *
   * @param twins the likeliest last; the list is used up
   * @param share what the limits are divided by
   * @param isWary whether distant logic may well make a pair equal that differs locally
   */
  int find(int literal, IntList twins, int share, boolean isWary) {
    IntList undecided = new IntArrayList();
    int differing = NONE;
    int conflicts = limits.quick() / Math.min(share, MOST_WINDOW_SHARE);
    for (int tries = 0;
        tries < MOST_LOCAL_TRIES && !twins.isEmpty() && undecided.size() < MOST_UNDECIDED;
        tries++) {
      int twin = twins.removeInt(twins.size() - 1);
      Verdict verdict = local.differ(literal, twin, Window.MOST_GATES / share, conflicts);
      if (verdict == Verdict.UNSATISFIABLE) {
        return twin;
      } else if (verdict == Verdict.SATISFIABLE) {
        differing = twin;
        twins.removeIf(other -> !local.agree(literal, other));
        undecided.removeIf(other -> !local.agree(literal, other));
      } else if (twin <= Aig.TRUE) {
        // A gate that is hard to tell from a constant is mostly a part of a goal.
        return NONE;
      } else if (!reads(Aig.node(literal), Aig.node(twin), NEAR_LEVELS)) {
        undecided.add(twin);
      }
    }
    if (!undecided.isEmpty()) {
      return findAmongUndecided(literal, undecided, share);
    }
    Limits plain = new Limits(limits.quick() / share, 0);
    return isWary && differing != NONE && areEqual(literal, differing, plain) ? differing : NONE;
  }

  private int findAmongUndecided(int literal, IntList twins, int share) {
    int likeliest = twins.getInt(0);
    Limits halfRetry = new Limits(retryConflicts() / 2, 0);
    if (triesSatFirst && share == 1 && areEqual(literal, likeliest, halfRetry)) {
      return likeliest;
    }
    triesSatFirst = false;
    int conflicts = limits.quick() / Math.min(share, MOST_EXTENSION_SHARE);
    for (int twin : twins) {
      if (diagrams.extendsEarlierProof(literal, twin, conflicts)) {
        return twin;
      }
    }
    for (int twin : twins) {
      if (provesByDiagrams(literal, twin, share)) {
        return twin;
      }
    }
    return insist(literal, likeliest, share);
  }

  private boolean provesByDiagrams(int literal, int twin, int share) {
    if (share > 1 && !diagrams.keepsFailing() && diagrams.areClose(literal, twin, SMALL_WINDOW)) {
      return diagrams.provesEqual(literal, twin, limits.quick());
    }
    return share <= MOST_WINDOW_SHARE
        && diagrams.provesEqual(literal, twin, limits.quick() / share);
  }

  private int insist(int literal, int twin, int share) {
    boolean isClose = diagrams.areClose(literal, twin, NEAR_GATES);
    if (isClose && failedCloseRetries.isExhausted()) {
      return NONE;
    }
    Verdict verdict = whole.differ(literal, twin, limitsFor(share));
    if (verdict != Verdict.UNDECIDED) {
      triesSatFirst = verdict == Verdict.UNSATISFIABLE;
      return triesSatFirst ? twin : NONE;
    } else if (isClose) {
      failedCloseRetries.spend(1);
      return NONE;
    }
    failedRetries.spend(share == 1 ? 1 : 0);
    failures.spend(1);
    return MISSED;
  }

  private Limits limitsFor(int share) {
    int general = failures.isExhausted() ? 0 : limits.general() / share;
    boolean retries = share == 1 && general == 0 && !failedRetries.isExhausted();
    return new Limits(retries ? retryConflicts() : limits.quick() / share, general);
  }

  private int retryConflicts() {
    return Math.min(FIRST_MISS_FACTOR * limits.quick(), MOST_RETRY_CONFLICTS);
  }

  private boolean areEqual(int literal, int twin, Limits limit) {
    return whole.differ(literal, twin, limit) == Verdict.UNSATISFIABLE;
  }

  private boolean reads(int node, int other, int levels) {
    return node == other
        || (levels > 0
            && node > other
            && aig.isAnd(node)
            && (reads(Aig.node(aig.fanin0(node)), other, levels - 1)
                || reads(Aig.node(aig.fanin1(node)), other, levels - 1)));
  }
}
