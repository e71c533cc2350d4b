package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

/**
 * Copies a graph from its inputs up, and gives a node the image of an earlier one where SAT proves
 * the two equal. Simulation proposes the pairs, and each refuted pair adds patterns. So the logic
 * under a question has been merged before it is asked, and the question is local.
 */
final class MiterSweeper {
  private static final int NONE = -1;

  /** Each undecided merge below halves the limits of a question, up to this many times. */
  private static final int MOST_HALVINGS = 6;

  private static final int PRODUCT_HALVINGS = 4;

  /** A gate that seems equal to one this few levels below it is mostly just rarely different. */
  private static final int NEAR_LEVELS = 3;

  /** So is an undecided pair that differs in only so many gates, and it spoils nothing above it. */
  private static final int NEAR_GATES = 12;

  /**
   * One missed merge spoils all questions above it, so a pair with none below it gets this many
   * times the limit, until that has failed too often.
   */
  private static final int FIRST_MISS_FACTOR = 16;

  private static final int LEAST_FAILED_RETRIES = 8;
  private static final int NODES_PER_FAILED_RETRY = 2000;

  /** What SAT may spend on a likely pair before BDDs are tried. */
  private static final int BRIEF_CONFLICTS = 50;

  private static final int MOST_UNDECIDED_TWINS = 5;

  private static final int BDD_NODES_PER_CONFLICT = 100;

  private static final int MOST_WINDOW_SHARE = 4;

  /**
   * A pair that differs in no more gates is not above a missed merge, whatever stayed undecided.
   */
  private static final int SMALL_WINDOW = 500;

  private final Aig source;
  private final Aig target = new Aig();
  private final int[] images;
  private final SatEngine solver = new SatEngine(target);
  private final WindowProof windows = new WindowProof(target);
  private final Assumption assumption;
  private final CandidateClasses classes;
  private final SatEngine.Limits limits;
  private final Budget failures;
  private final Budget failedRetries;
  private final Budget failedCloseRetries = new Budget(LEAST_FAILED_RETRIES);
  private final BitSet productImages = new BitSet();
  private final List<IntList> answers;

  /** The next node with the same random signature that was not merged. */
  private final int[] nextInClass;

  /** The most merges that were left undecided on a path to each node, since the last proved one. */
  private final int[] undecidedBelow;

  /**
   * Gives up on the general solver after so many undecided questions. {@code endsSearch} sees all
   * patterns, among them the rare ones that SAT finds, and no more is asked once it says so. Those
   * are costly, so they are added to {@code answers}, and the ones already there are used again.
   */
  MiterSweeper(
      Aig source,
      Assumption assumption,
      SatEngine.Limits limits,
      int failureLimit,
      List<IntList> answers,
      Predicate<Stimulus> endsSearch) {
    this.answers = answers;
    this.source = source;
    this.limits = limits;
    failures = new Budget(failureLimit);
    failedRetries = new Budget(LEAST_FAILED_RETRIES + source.nodeCount() / NODES_PER_FAILED_RETRY);
    images = Aigs.copyInputs(source, target);
    this.assumption = assumption.copy(source, target);
    classes =
        new CandidateClasses(
            source, new Stimulus(source, limits.quick(), assumption), answers, endsSearch);
    nextInClass = new int[source.nodeCount()];
    undecidedBelow = new int[source.nodeCount()];
  }

  Aig target() {
    return target;
  }

  /** The assumption in the target. */
  Assumption assumption() {
    return assumption;
  }

  /**
   * Fills the target, and returns each node's literal in it.
   *
   * @param awaited nodes that are not to be merged
   * @param products nodes above which little effort is spent
   * @param circuits as given by {@link Lemmas#circuits}
   */
  int[] sweep(BitSet awaited, BitSet products, int[] circuits) {
    for (int node = 0; node < images.length; node++) {
      nextInClass[node] = NONE;
      if (source.isAnd(node)) {
        copyGate(node);
      }
      if (awaited.get(node)) {
        undecidedBelow[node] += MOST_HALVINGS;
      } else if (classes.first(node) != node && !classes.hasEnded()) {
        merge(node, classes.first(node), circuits);
      }
      if (products.get(node)) {
        productImages.set(Aig.node(images[node]));
      }
    }
    return images;
  }

  private void copyGate(int node) {
    images[node] = Aigs.copyAnd(source, node, images, target);
    undecidedBelow[node] = Math.max(halvings(source.fanin0(node)), halvings(source.fanin1(node)));
  }

  private int halvings(int fanin) {
    boolean isProduct = productImages.get(Aig.node(images[Aig.node(fanin)]));
    return Math.max(undecidedBelow[Aig.node(fanin)], isProduct ? PRODUCT_HALVINGS : 0);
  }

  /**
   * Tries a few members of a node's class briefly, and then insists on one of another circuit. Two
   * nodes of one circuit are equal by chance, and no proof needs them merged. Under an assumption
   * an input too can be constant, or equal to another.
   */
  private void merge(int node, int firstInClass, int[] circuits) {
    int last = firstInClass;
    for (int other = firstInClass; other != NONE; other = nextInClass[other]) {
      last = other;
      if (images[node] == twin(node, other)) {
        undecidedBelow[node] = undecidedBelow[other];
        return;
      }
    }
    int hard = NONE;
    int tries = MOST_UNDECIDED_TWINS;
    for (int other = firstInClass; other != NONE && tries > 0; other = nextInClass[other]) {
      if (classes.areAlike(node, other)) {
        int twin = twin(node, other);
        boolean likely =
            twin > Aig.TRUE && !reads(Aig.node(images[node]), Aig.node(twin), NEAR_LEVELS);
        boolean isChance = circuits[other] == circuits[node];
        Verdict verdict = settle(node, other, compareBriefly(node, twin, likely, isChance));
        if (verdict == Verdict.UNSATISFIABLE) {
          return;
        } else if (verdict == Verdict.UNDECIDED) {
          tries = other == 0 ? 0 : tries - (likely ? 1 : 0);
          if (hard == NONE
              && likely
              && !isChance
              && !(failedCloseRetries.isExhausted() && isClose(node, other))) {
            hard = other;
          }
        }
      }
    }
    if (hard == NONE || !classes.areAlike(node, hard) || !insist(node, hard)) {
      nextInClass[last] = node;
    }
  }

  /** The literal of the target that a node equals, if it equals another of its class. */
  private int twin(int node, int other) {
    return Aig.notIf(images[other], classes.areOpposite(node, other));
  }

  private boolean isClose(int node, int other) {
    return windows.areClose(images[node], twin(node, other), NEAR_GATES);
  }

  private boolean reads(int node, int other, int levels) {
    return node == other
        || (levels > 0
            && node > other
            && target.isAnd(node)
            && (reads(Aig.node(target.fanin0(node)), other, levels - 1)
                || reads(Aig.node(target.fanin1(node)), other, levels - 1)));
  }

  private int share(int node) {
    return 1 << Math.min(undecidedBelow[node], MOST_HALVINGS);
  }

  private Verdict compareBriefly(int node, int twin, boolean likely, boolean isChance) {
    int share = share(node);
    int conflicts =
        likely ? Math.min(BRIEF_CONFLICTS, limits.quick() / share) : limits.quick() / share;
    Verdict verdict = differ(images[node], twin, new SatEngine.Limits(conflicts, 0));
    if (verdict != Verdict.UNDECIDED || !likely || isChance) {
      return verdict;
    } else if (share > 1
        && !windows.keepsFailing()
        && windows.areClose(images[node], twin, SMALL_WINDOW)) {
      share = 1;
    } else if (share > MOST_WINDOW_SHARE) {
      return verdict;
    }
    boolean equal =
        windows.provesEqual(images[node], twin, BDD_NODES_PER_CONFLICT * limits.quick() / share);
    return equal ? Verdict.UNSATISFIABLE : Verdict.UNDECIDED;
  }

  /** Tells whether the pair was merged. If it stays undecided, questions above it get harder. */
  private boolean insist(int node, int other) {
    SatEngine.Limits limit = limitsFor(share(node));
    boolean isNew = limit.quick() > BRIEF_CONFLICTS || limit.general() > 0;
    Verdict verdict =
        isNew
            ? settle(node, other, differ(images[node], twin(node, other), limit))
            : Verdict.UNDECIDED;
    if (verdict == Verdict.UNDECIDED && isClose(node, other)) {
      failedCloseRetries.spend(1);
    } else if (verdict == Verdict.UNDECIDED) {
      failedRetries.spend(undecidedBelow[node] == 0 ? 1 : 0);
      undecidedBelow[node]++;
      failures.spend(1);
    }
    return verdict == Verdict.UNSATISFIABLE;
  }

  /** Merges a pair that is equal, and simulates the answer that parts one that is not. */
  private Verdict settle(int node, int other, Verdict verdict) {
    if (verdict == Verdict.UNSATISFIABLE) {
      images[node] = twin(node, other);
      undecidedBelow[node] = undecidedBelow[other];
    } else if (verdict == Verdict.SATISFIABLE) {
      answers.add(new IntArrayList(solver.answer()));
      classes.refineAround(solver.answer());
    }
    return verdict;
  }

  private Verdict differ(int literal, int twin, SatEngine.Limits limit) {
    int assumed = assumption.literal();
    Verdict oneWay = solver.solve(target.and(assumed, literal), Aig.not(twin), limit);
    return oneWay == Verdict.UNSATISFIABLE
        ? solver.solve(target.and(assumed, Aig.not(literal)), twin, limit)
        : oneWay;
  }

  private SatEngine.Limits limitsFor(int share) {
    int general = failures.isExhausted() ? 0 : limits.general() / share;
    boolean retries = share == 1 && general == 0 && !failedRetries.isExhausted();
    return new SatEngine.Limits(
        retries ? FIRST_MISS_FACTOR * limits.quick() : limits.quick() / share, general);
  }
}
