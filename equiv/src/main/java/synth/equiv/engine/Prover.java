package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import synth.base.Budget;
import synth.equiv.engine.SatEngine.Limits;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

/**
 * Shows that goals, which are literals of one graph, are never true. It works in rounds of growing
 * effort, each on the logic of the goals that are still open, and stops at the first refutations.
 */
public final class Prover {
  private static final int RANDOM_WORDS = 8;
  private static final int DROPPED = -1;
  private static final int QUICK_ROUNDS = 2;
  private static final Limits CASE_LIMITS = new Limits(1000, 0);

  /** So many goals that resist after a quick sweep mostly wait for one merge that it missed. */
  private static final int QUICK_FAILURES = 40;

  /**
   * The limits of one round; a zero leaves its engine out.
   *
   * @param cutSweep the conflicts for a question above a cut. It can afford more than others, since
   *     its false pairs are soon parted
   */
  private record Round(
      Limits sweep, int cutSweep, Limits goal, int failures, long simulation, int bddNodes) {}

  private static final List<Round> ROUNDS =
      List.of(
          new Round(new Limits(0, 0), 0, new Limits(30, 0), 0, 0, 0),
          new Round(new Limits(100, 0), 400, new Limits(300, 0), 0, 1L << 24, 0),
          new Round(new Limits(1000, 0), 2000, new Limits(1000, 2000), 3, 1L << 30, 100_000),
          new Round(new Limits(500, 5000), 0, new Limits(500, 20_000), 4, 1L << 33, 1_000_000),
          new Round(new Limits(500, 30_000), 0, new Limits(500, 150_000), 1, 1L << 35, 0));

  /** Inputs under which a goal is true; {@code ones} holds the indices of those that are 1. */
  public record Refutation(int goal, BitSet ones) {}

  /**
   * All goals hold if both lists are empty.
   *
   * @param stuckOn the {@linkplain Lemmas#unmatchedOperations operators} under the open goals
   */
  public record Outcome(List<Refutation> refutations, IntList open, BitSet stuckOn) {
    public boolean isProved() {
      return refutations.isEmpty() && open.isEmpty();
    }
  }

  private Aig aig;
  private final int[] goals;
  private final Consumer<String> progress;
  private Assumption assumption;
  private Lemmas lemmas;
  private final List<Refutation> refutations = new ArrayList<>();
  private final List<IntList> rarePatterns = new ArrayList<>();

  /** The nodes that a quick sweep should leave to a lemma. */
  private BitSet awaited = new BitSet();

  private int roundsDone;

  /** Does the quick rounds, on a copy of the graph. */
  private Prover(
      Aig aig, int[] goals, Assumption assumption, Lemmas lemmas, Consumer<String> progress) {
    this.progress = progress;
    this.aig = aig;
    this.goals = goals.clone();
    this.assumption = assumption;
    this.lemmas = lemmas;
    rebuild(List.of());
    simulate();
    runUpTo(QUICK_ROUNDS);
  }

  public static Outcome prove(Aig aig, int[] goals, Lemmas lemmas) {
    return begin(aig, goals, lemmas, unheard -> {}).finish();
  }

  /** A prover that has done its quick rounds. */
  static Prover begin(Aig aig, int[] goals, Lemmas lemmas, Consumer<String> progress) {
    return new Prover(aig, goals, Assumption.NONE, lemmas, progress);
  }

  /** A prover that has done its quick rounds on some of these goals, in a narrower case. */
  Prover beginCase(Assumption narrower, IntList wanted) {
    int[] chosen = new int[goals.length];
    wanted.forEach(goal -> chosen[goal] = goals[goal]);
    return new Prover(aig, chosen, narrower, lemmas, progress);
  }

  /** This case with one more literal assumed, if it is found to be possible. */
  Optional<Assumption> narrowedBy(int literal) {
    int both = aig.and(assumption.literal(), literal);
    SatEngine solver = new SatEngine(aig);
    return solver.solve(both, Aig.TRUE, CASE_LIMITS) == Verdict.SATISFIABLE
        ? Optional.of(new Assumption(both, new IntArrayList(solver.answer())))
        : Optional.empty();
  }

  /** The nodes on which to split the open goals, the best first. */
  List<Integer> selects() {
    return SplitConditions.of(aig, goals, lemmas.unmatched(aig));
  }

  IntList goalsReading(int node) {
    BitSet readers = new BitSet();
    readers.set(node);
    for (int gate = node + 1; gate < aig.nodeCount(); gate++) {
      readers.set(
          gate,
          aig.isAnd(gate)
              && (readers.get(Aig.node(aig.fanin0(gate)))
                  || readers.get(Aig.node(aig.fanin1(gate)))));
    }
    return IntArrayList.toList(
        Arrays.stream(open()).filter(goal -> readers.get(Aig.node(goals[goal]))));
  }

  /** Gives up goals that are settled elsewhere. */
  void drop(IntList settled) {
    settled.forEach(goal -> goals[goal] = Aig.FALSE);
  }

  Outcome finish() {
    runUpTo(ROUNDS.size());
    BitSet stuckOn =
        isDone() ? new BitSet() : lemmas.unmatchedOperations(aig, FaninCone.of(aig, goals));
    return new Outcome(refutations, IntArrayList.wrap(open()), stuckOn);
  }

  int[] open() {
    return IntStream.range(0, goals.length).filter(goal -> goals[goal] != Aig.FALSE).toArray();
  }

  boolean isDone() {
    return !refutations.isEmpty() || open().length == 0;
  }

  private void runUpTo(int rounds) {
    while (roundsDone < rounds) {
      progress.accept(
          "round "
              + (roundsDone + 1)
              + " of "
              + ROUNDS.size()
              + ", "
              + open().length
              + " points open");
      run(ROUNDS.get(roundsDone++));
    }
  }

  private void run(Round round) {
    if (!isDone()) {
      applyLemmas();
    }
    if (round.sweep().quick() > 0) {
      if (roundsDone <= QUICK_ROUNDS && !lemmas.products().isEmpty()) {
        sweep(round, /* upToProducts= */ true);
      }
      sweepAboveProducts(round);
      int cutPoints = treeCut().cardinality();
      sweep(round, /* upToProducts= */ false);
      if (treeCut().cardinality() != cutPoints && sweepAboveProducts(round)) {
        sweep(round, /* upToProducts= */ false);
      }
    }
    if (!isDone() && round.simulation() > 0) {
      exhaust(new Budget(round.simulation()));
    }
    if (!isDone() && round.bddNodes() > 0) {
      buildDiagrams(round.bddNodes());
    }
    if (!isDone()) {
      solve(round);
    }
  }

  /** A lemma often waits for a sweep to merge its operands, and then lets the next one go on. */
  private void sweep(Round round, boolean upToProducts) {
    boolean sweeping = !isDone();
    while (sweeping) {
      MiterSweeper sweeper =
          new MiterSweeper(
              aig,
              assumption,
              round.sweep(),
              round.failures(),
              rarePatterns,
              this::collectRefutations);
      int[] images =
          sweeper.sweep(awaited(), upToProducts ? products() : new BitSet(), lemmas.circuits(aig));
      moveTo(sweeper.target(), images, sweeper.assumption());
      sweeping = !isDone() && applyLemmas() && !isDone() && !upToProducts;
    }
  }

  private BitSet awaited() {
    return roundsDone <= QUICK_ROUNDS ? awaited : new BitSet();
  }

  private BitSet treeCut() {
    List<Lemmas.Counter> counters = lemmas.counters();
    return counters.isEmpty() ? new BitSet() : TreeCut.below(aig, goals, counters);
  }

  private BitSet products() {
    BitSet nodes = TreeCut.finalRows(lemmas.counters());
    nodes.or(lemmas.products());
    return nodes;
  }

  /** Tells whether anything was merged. */
  private boolean sweepAboveProducts(Round round) {
    if (isDone() || round.cutSweep() == 0) {
      return false;
    }
    Limits limits = new Limits(round.cutSweep(), 0);
    List<Lemmas.Equality> equalities =
        CutPointSweep.run(
            aig, goals, treeCut(), awaited(), assumption, limits, lemmas.circuits(aig));
    if (equalities.isEmpty()) {
      return false;
    }
    rebuild(equalities);
    applyLemmas();
    return true;
  }

  private void simulate() {
    Stimulus stimulus = new Stimulus(aig, 1, assumption);
    for (int word = 0; word < RANDOM_WORDS && !isDone(); word++) {
      stimulus.runRandom();
      collectRefutations(stimulus);
    }
  }

  /** Notes the goals that the present patterns make true, and tells whether any is refuted. */
  private boolean collectRefutations(Stimulus stimulus) {
    BitSet[] witnesses = new BitSet[Long.SIZE];
    for (int goal = 0; goal < goals.length; goal++) {
      long hits = stimulus.value(goals[goal]);
      if (hits != 0) {
        int lane = Long.numberOfTrailingZeros(hits);
        if (witnesses[lane] == null) {
          witnesses[lane] = stimulus.witness(goals[goal]);
        }
        refutations.add(new Refutation(goal, witnesses[lane]));
        goals[goal] = Aig.FALSE;
      }
    }
    return !refutations.isEmpty();
  }

  /** Only simulation refutes a goal, so that each answer of an engine is checked. */
  private void refute(IntList answer) {
    int known = refutations.size();
    Stimulus stimulus = new Stimulus(aig, known, assumption);
    stimulus.runAround(answer);
    collectRefutations(stimulus);
    if (refutations.size() == known) {
      throw new IllegalStateException("a solver's counterexample does not simulate");
    }
  }

  /** Tells whether any lemma was proved. */
  private boolean applyLemmas() {
    rebuild(List.of());
    boolean any = false;
    while (!isDone()) {
      Lemmas.Findings findings = lemmas.prove(aig, new Stimulus(aig, 2, assumption));
      if (findings.proved().isEmpty()) {
        awaited = findings.awaited();
        break;
      }
      any = true;
      rebuild(findings.proved());
    }
    return any;
  }

  /** Copies the logic that is still needed. Of two equal nodes, the earlier one stays. */
  private void rebuild(List<Lemmas.Equality> equalities) {
    int[] replacements = new int[aig.nodeCount()];
    Arrays.fill(replacements, DROPPED);
    FaninCone needed = FaninCone.of(aig, goals);
    lemmas.wanted(aig, needed).forEach(literal -> needed.add(aig, literal));
    for (Lemmas.Equality equality : equalities) {
      int earlier = Math.min(equality.first(), equality.second());
      int later = Math.max(equality.first(), equality.second());
      if (Aig.node(earlier) != Aig.node(later)) {
        replacements[Aig.node(later)] = earlier ^ (later & 1);
        needed.add(aig, earlier);
      }
    }
    Aig copy = new Aig();
    int[] images = Aigs.copyInputs(aig, copy);
    Assumption copied = assumption.copy(aig, copy);
    for (int node = 1; node < images.length; node++) {
      if (aig.isAnd(node) && !needed.nodes().get(node)) {
        images[node] = DROPPED;
      } else if (aig.isAnd(node)) {
        images[node] =
            replacements[node] == DROPPED
                ? Aigs.copyAnd(aig, node, images, copy)
                : Aigs.image(images, replacements[node]);
      }
    }
    moveTo(copy, images, copied);
  }

  private void moveTo(Aig copy, int[] images, Assumption copied) {
    aig = copy;
    assumption = copied;
    Arrays.setAll(goals, goal -> Aigs.image(images, goals[goal]));
    lemmas = lemmas.copied(images);
  }

  /** The literal that says that a goal fails in this case. Elsewhere the graph means nothing. */
  private int confined(int goal) {
    return aig.and(goals[goal], assumption.literal());
  }

  private void solve(Round round) {
    SatEngine solver = new SatEngine(aig);
    int failures = 0;
    int[] open = open();
    for (int goal : open) {
      boolean givenUp =
          round.goal().general() > 0
              ? failures >= round.failures()
              : round.sweep().quick() > 0 && failures >= QUICK_FAILURES;
      if (goals[goal] == Aig.FALSE || givenUp) {
        continue;
      }
      Verdict verdict = solver.solve(goals[goal], assumption.literal(), round.goal());
      if (verdict == Verdict.UNSATISFIABLE) {
        goals[goal] = Aig.FALSE;
      } else if (verdict == Verdict.SATISFIABLE) {
        refute(solver.answer());
        return;
      } else {
        failures++;
      }
    }
  }

  /** Goals that read no more inputs than an earlier one are simulated together with it. */
  private void exhaust(Budget budget) {
    for (int goal : open()) {
      if (goals[goal] == Aig.FALSE || !budget.spend(aig.nodeCount())) {
        continue;
      }
      FaninCone cone = FaninCone.of(aig, confined(goal));
      if (ExhaustiveSimulation.cost(cone) > budget.remaining()) {
        continue;
      }
      int[] group = goalsWithin(cone);
      int[] literals = Arrays.stream(group).map(this::confined).toArray();
      FaninCone together = FaninCone.of(aig, literals);
      budget.spend(ExhaustiveSimulation.cost(together));
      Optional<IntList> answer = ExhaustiveSimulation.search(aig, together, literals);
      if (answer.isPresent()) {
        refute(answer.get());
        return;
      }
      Arrays.stream(group).forEach(member -> goals[member] = Aig.FALSE);
    }
  }

  private int[] goalsWithin(FaninCone cone) {
    BitSet within = cone.nodesOverSameInputs(aig);
    return Arrays.stream(open()).filter(goal -> within.get(Aig.node(goals[goal]))).toArray();
  }

  private void buildDiagrams(int nodeLimit) {
    Arrays.stream(open()).forEach(goal -> goals[goal] = confined(goal));
    BddProof diagrams = new BddProof(aig, nodeLimit);
    for (int goal : open()) {
      Verdict verdict = diagrams.solve(goals[goal]);
      if (verdict == Verdict.SATISFIABLE) {
        refute(diagrams.answer(goals[goal]));
        return;
      } else if (verdict == Verdict.UNSATISFIABLE) {
        goals[goal] = Aig.FALSE;
      }
    }
  }
}
