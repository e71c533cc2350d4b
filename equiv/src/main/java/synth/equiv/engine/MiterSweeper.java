package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import synth.equiv.engine.SatEngine.Limits;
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

  /** Each missed merge below halves the limits of a question, up to this many times. */
  private static final int MOST_HALVINGS = 6;

  /** What SAT may spend on a pair before the {@link TwinSearch} takes over. */
  private static final int BRIEF_CONFLICTS = 50;

  /** Enough for the propagate and generate signals of a final adder. */
  private static final int LEVELS_ABOVE_PRODUCTS = 6;

  /** A sweep with higher limits follows one that has failed. */
  private static final int FIRST_SWEEP_CONFLICTS = 100;

  private final Aig source;
  private final Aig target = new Aig();
  private final int[] images;
  private final SatEngine solver = new SatEngine(target);
  private final TwinSearch search;
  private final Assumption assumption;
  private final CandidateClasses classes;
  private final Limits limits;
  private final List<IntList> answers;

  /** The target's nodes that several circuits have. */
  private final BitSet shared = new BitSet();

  private final BitSet productImages = new BitSet();

  /** For each node of the target, its longest path from a product, or 0. */
  private final IntList levelsAbove = new IntArrayList();

  /** The next node with the same random signature that was not merged. */
  private final int[] nextInClass;

  /** The most merges that were missed on a path to each node, since the last proved one. */
  private final int[] missedBelow;

  /**
   * Gives up on the general solver after so many undecided questions. {@code endsSearch} sees all
   * patterns, among them the rare ones that SAT finds, and no more is asked once it says so. Those
   * are costly, so they are added to {@code answers}, and the ones already there are used again.
   */
  MiterSweeper(
      Aig source,
      Assumption assumption,
      Limits limits,
      int failureLimit,
      List<IntList> answers,
      Predicate<Stimulus> endsSearch) {
    this.answers = answers;
    this.source = source;
    this.limits = limits;
    search = new TwinSearch(target, shared, this::differ, limits, failureLimit, source.nodeCount());
    images = Aigs.copyInputs(source, target);
    this.assumption = assumption.copy(source, target);
    classes =
        new CandidateClasses(
            source, new Stimulus(source, limits.quick(), assumption), answers, endsSearch);
    nextInClass = new int[source.nodeCount()];
    missedBelow = new int[source.nodeCount()];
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
   * @param products nodes of which only the nearest readers are to be merged
   * @param circuits as given by {@link Lemmas#circuits}
   */
  int[] sweep(BitSet awaited, BitSet products, int[] circuits) {
    int[] firstSwept = new int[images.length];
    Arrays.fill(firstSwept, NONE);
    Arrays.fill(nextInClass, NONE);
    for (int node = 0; node < images.length; node++) {
      if (source.isAnd(node)) {
        copyGate(node, circuits);
      }
      int first = classes.first(node);
      if (awaited.get(node)) {
        missedBelow[node] += MOST_HALVINGS;
      } else if (!classes.hasEnded() && (products.isEmpty() || !isFarAboveProducts(node))) {
        if (firstSwept[first] == NONE) {
          firstSwept[first] = node;
        } else {
          merge(node, firstSwept[first], circuits);
        }
      }
      if (products.get(node)) {
        productImages.set(Aig.node(images[node]));
      }
    }
    return images;
  }

  private void copyGate(int node, int[] circuits) {
    images[node] = Aigs.copyAnd(source, node, images, target);
    for (int pin = 0; pin < 2; pin++) {
      int fanin = Aig.node(pin == 0 ? source.fanin0(node) : source.fanin1(node));
      missedBelow[node] = Math.max(missedBelow[node], missedBelow[fanin]);
      if (circuits[fanin] != circuits[node]) {
        shared.set(Aig.node(images[fanin]));
      }
    }
  }

  private boolean isFarAboveProducts(int node) {
    for (int gate = levelsAbove.size(); gate < target.nodeCount(); gate++) {
      levelsAbove.add(
          target.isAnd(gate)
              ? Math.max(levelOfReader(target.fanin0(gate)), levelOfReader(target.fanin1(gate)))
              : 0);
    }
    return levelsAbove.getInt(Aig.node(images[node])) > LEVELS_ABOVE_PRODUCTS;
  }

  private int levelOfReader(int literal) {
    int level = levelsAbove.getInt(Aig.node(literal));
    return level > 0 || productImages.get(Aig.node(literal)) ? level + 1 : 0;
  }

  /**
   * Tries the members of a node's class briefly, until one resists. The search then goes on among
   * those of other circuits: two nodes of one circuit are equal by chance, and no proof needs them
   * merged. Under an assumption an input too can be constant, or equal to another.
   */
  private void merge(int node, int firstInClass, int[] circuits) {
    int last = firstInClass;
    for (int other = firstInClass; other != NONE; other = nextInClass[other]) {
      last = other;
      if (images[node] == twin(node, other)) {
        accept(node, other);
        return;
      }
    }
    Limits brief = new Limits(Math.min(BRIEF_CONFLICTS, limits.quick() / share(node)), 0);
    IntList rest = new IntArrayList();
    Verdict verdict = Verdict.SATISFIABLE;
    for (int other = firstInClass; other != NONE; other = nextInClass[other]) {
      if (verdict == Verdict.SATISFIABLE && classes.areAlike(node, other)) {
        verdict = differ(images[node], twin(node, other), brief);
      }
      if (verdict == Verdict.UNSATISFIABLE) {
        accept(node, other);
        return;
      } else if (other != 0 && circuits[other] != circuits[node] && classes.areAlike(node, other)) {
        rest.add(other);
      }
    }
    if (verdict != Verdict.UNDECIDED
        || rest.isEmpty()
        || missedBelow[node] >= MOST_HALVINGS
        || !mergeWithOneOf(node, rest)) {
      nextInClass[last] = node;
    }
  }

  private boolean mergeWithOneOf(int node, IntList others) {
    if (classes.first(node) == 0 && classes.areAlike(node, 0)) {
      others.add(0);
    }
    IntList twins = IntArrayList.toList(others.intStream().map(other -> twin(node, other)));
    boolean isWary = assumption.literal() != Aig.TRUE || limits.quick() > FIRST_SWEEP_CONFLICTS;
    int found = search.find(images[node], new IntArrayList(twins), share(node), isWary);
    if (found == TwinSearch.MISSED) {
      missedBelow[node]++;
    } else if (found != TwinSearch.NONE) {
      accept(node, others.getInt(twins.indexOf(found)));
      return true;
    }
    return false;
  }

  private void accept(int node, int other) {
    images[node] = twin(node, other);
    missedBelow[node] = missedBelow[other];
    shared.set(Aig.node(images[node]));
  }

  /** The literal of the target that a node equals, if it equals another of its class. */
  private int twin(int node, int other) {
    return Aig.notIf(images[other], classes.areOpposite(node, other));
  }

  private int share(int node) {
    return 1 << Math.min(missedBelow[node], MOST_HALVINGS);
  }

  /** Simulates the answer that parts a pair. */
  private Verdict differ(int literal, int twin, Limits limit) {
    int assumed = assumption.literal();
    Verdict verdict = solver.solve(target.and(assumed, literal), Aig.not(twin), limit);
    if (verdict == Verdict.UNSATISFIABLE) {
      verdict = solver.solve(target.and(assumed, Aig.not(literal)), twin, limit);
    }
    if (verdict == Verdict.SATISFIABLE) {
      answers.add(new IntArrayList(solver.answer()));
      classes.refineAround(solver.answer());
    }
    return verdict;
  }
}
