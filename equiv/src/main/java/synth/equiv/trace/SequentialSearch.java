package synth.equiv.trace;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.equiv.engine.Prover;
import synth.equiv.engine.SatEngine;
import synth.equiv.match.Pairing;
import synth.equiv.match.StateLink;
import synth.equiv.model.StateElement;
import synth.equiv.model.Ternary;
import synth.equiv.proof.ComparePoint;
import synth.equiv.proof.InductionStep;
import synth.logic.aig.Aig;
import synth.logic.sat.Verdict;

/** Finds out what a refuted induction step means for the behaviour of two designs over time. */
public final class SequentialSearch {
  /** How long a reset is held: enough to pass through a synchroniser. */
  public static final int RESET_CYCLES = TestSequences.RESET_CYCLES;

  private static final int MAX_RANDOM_CYCLES = 200;
  private static final long RANDOM_GATE_CYCLES = 5_000_000;
  private static final int MAX_DEPTH = 24;
  private static final int MAX_INDUCTION_DEPTH = 10;
  private static final int MAX_UNROLLED_NODES = 30_000;
  private static final int CONFLICTS = 1000;
  private static final int REFUTATIONS_TRIED = 8;
  private static final int LEAST_CYCLES = 6;
  private static final int TRAILING_SHARE = 4;

  private final InductionStep induction;
  private final Pairing pairing;
  private final List<StateLink> links;
  private final ClocksAndResets ports;
  private final TestSequences sequences;
  private final int randomCycles;
  private final DoubtfulStart doubtfulStart;
  private boolean isDoubted;
  private Optional<Counterexample> storedDifference = Optional.empty();

  /**
   * A search whose resets are those of the given bits of the reference, or of all if there are
   * none. An input that resets only other bits says nothing of when these are to have a value.
   */
  public SequentialSearch(InductionStep induction, List<StateElement> unmatched) {
    this.induction = induction;
    pairing = induction.miter().pairing();
    links = induction.correspondence().links();
    ClocksAndResets all = ClocksAndResets.of(pairing);
    ports = unmatched.isEmpty() ? all : all.resetting(pairing.reference(), unmatched);
    randomCycles =
        (int)
            Math.max(
                LEAST_CYCLES,
                Math.min(
                    MAX_RANDOM_CYCLES, RANDOM_GATE_CYCLES / induction.miter().aig().nodeCount()));
    sequences =
        new TestSequences(
            pairing, links, ports, Math.max(LEAST_CYCLES, randomCycles / TRAILING_SHARE));
    doubtfulStart =
        new DoubtfulStart(
            induction, new TestSequences(pairing, links, all, 0).randomRun(randomCycles));
  }

  /** The reset that the search applies, as in {@code rst = 1}, if the design seems to have one. */
  public Optional<String> reset() {
    return ports.describeResets(pairing.reference());
  }

  /** The first sequence so far in which linked bits differed, though nothing outside did. */
  public Optional<Counterexample> storedDifference() {
    return storedDifference;
  }

  /** A bit of each register whose other power-up values have explained a difference away. */
  public List<StateElement> doubted() {
    return isDoubted ? doubtfulStart.registers() : List.of();
  }

  /** A difference, in a random run, that no power-up state of the reference can avoid. */
  public Optional<Counterexample> fromAnyState() {
    List<TernaryWord> unknown = Collections.nCopies(links.size(), TernaryWord.X);
    return show(sequences.randomRun(randomCycles).withReferenceStart(unknown))
        .or(() -> show(sequences.unclockedRun(randomCycles).withReferenceStart(unknown)));
  }

  /** A difference that follows a reset, by random simulation and then by bounded search. */
  public Optional<Counterexample> afterReset(Predicate<ComparePoint> watched) {
    return show(sequences.randomRun(randomCycles))
        .or(() -> show(sequences.unclockedRun(randomCycles)))
        .or(() -> search(new TransitionSystem(pairing, links, watched)));
  }

  /** A difference that follows power-up in the state of a refutation. */
  public Optional<Counterexample> afterPowerUp() {
    return induction.outcome().refutations().stream()
        .limit(REFUTATIONS_TRIED)
        .flatMap(
            refutation ->
                Stream.concat(observableState(refutation).stream(), Stream.of(refutation.ones())))
        .flatMap(ones -> show(sequences.around(induction.miter(), ones)).stream())
        .findFirst()
        .or(
            () ->
                new Propagation(induction, ports)
                    .search()
                    .flatMap(
                        path ->
                            show(sequences.from(induction.miter(), path.ones(), path.frames()))));
  }

  /**
   * A state in which a refuted point has an effect, and that no asynchronous control would change.
   */
  private Optional<BitSet> observableState(Prover.Refutation refutation) {
    Aig aig = induction.miter().aig();
    ComparePoint point = induction.points().get(refutation.goal());
    int observable = point.visible();
    for (int state = 0; state < links.size(); state++) {
      Ternary stored = Ternary.known(induction.miter().referenceState(state));
      Ternary forced = induction.miter().referenceControls(state).forced(aig, stored);
      observable = aig.and(observable, Aig.not(forced.isViolatedBy(aig, stored)));
    }
    SatEngine solver = new SatEngine(aig);
    if (solver.solve(point.goal(), observable, new SatEngine.Limits(CONFLICTS, 0))
        != Verdict.SATISFIABLE) {
      return Optional.empty();
    }
    BitSet ones = new BitSet();
    solver.answer().forEach(fixed -> ones.set(fixed >> 1, (fixed & 1) == 0));
    return Optional.of(ones);
  }

  /** Whether k-induction shows that the watched points hold in every state that follows a reset. */
  public boolean holdsAfterReset(Predicate<ComparePoint> watched) {
    return holdsAfterReset(new TransitionSystem(pairing, links, watched));
  }

  /** The same for all that can be seen from outside, however the stored bits are paired. */
  public boolean behavesAlikeAfterReset() {
    return holdsAfterReset(
        new TransitionSystem(
            pairing, Collections.nCopies(links.size(), StateLink.FREE), point -> true));
  }

  private boolean holdsAfterReset(TransitionSystem system) {
    List<Integer> resets = activeResets(system);
    Unrolling base = reset(system, tick -> system.isSureTick(tick, resets));
    Unrolling step = new Unrolling(system);
    step.addStep();
    for (int depth = 0; depth < MAX_INDUCTION_DEPTH && base.size() < MAX_UNROLLED_NODES; depth++) {
      base.addStep();
      if (base.canBeBad(CONFLICTS) != Verdict.UNSATISFIABLE) {
        return false;
      }
      base.assumeGood();
      step.assumeGood();
      step.assumeProgress();
      step.addStep();
      if (step.canBeBad(CONFLICTS) == Verdict.UNSATISFIABLE) {
        return true;
      }
    }
    return false;
  }

  private List<Integer> activeResets(TransitionSystem system) {
    return ports.resets().stream()
        .map(reset -> system.miter.source(reset.source()) ^ (reset.level() ? 0 : 1))
        .toList();
  }

  private Unrolling reset(TransitionSystem system, IntPredicate ticks) {
    Unrolling unrolling = new Unrolling(system);
    for (int cycle = 0; cycle < TestSequences.RESET_CYCLES; cycle++) {
      unrolling.addStep(activeResets(system), ticks);
    }
    return unrolling;
  }

  private Optional<Counterexample> search(TransitionSystem system) {
    Unrolling unrolling = reset(system, system::isTick);
    Verdict verdict = Verdict.UNSATISFIABLE;
    while (verdict == Verdict.UNSATISFIABLE
        && unrolling.steps() < MAX_DEPTH
        && unrolling.size() < MAX_UNROLLED_NODES) {
      unrolling.addStep(List.of(), system::isTick);
      verdict = unrolling.canBeBad(CONFLICTS);
    }
    if (verdict != Verdict.SATISFIABLE) {
      return Optional.empty();
    }
    int[] sources =
        IntStream.range(0, pairing.reference().sources().size())
            .map(system.miter::source)
            .toArray();
    int[] states =
        IntStream.range(0, pairing.candidate().states().size())
            .map(system.miter::candidateState)
            .toArray();
    List<long[]> frames =
        IntStream.range(0, unrolling.steps())
            .mapToObj(step -> unrolling.values(step, sources))
            .toList();
    return show(sequences.afterReset(unrolling.values(0, states), frames));
  }

  private Optional<Counterexample> show(Cosimulation.Sequence sequence) {
    Optional<Cosimulation.Mismatch> found = Cosimulation.watch(pairing, links, sequence);
    Supplier<Optional<Counterexample>> trace =
        () -> found.map(mismatch -> CounterexampleBuilder.of(pairing, links, sequence, mismatch));
    if (found.isPresent() && found.get().place() == Cosimulation.Place.STATE) {
      storedDifference = storedDifference.or(trace);
      return Optional.empty();
    } else if (found.isPresent() && doubtfulStart.mayExplain(sequence, found.get().lane())) {
      isDoubted = true;
      return Optional.empty();
    }
    return trace.get();
  }
}
