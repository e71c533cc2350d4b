package synth.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.network.QualityOfResult;
import synth.passes.Objective;
import synth.passes.lower.LogicModule;
import synth.timing.GateNetwork;

/**
 * Ranks the trials of the high-effort search, and decides which get how much annealing. That
 * depends on the module's size alone, never on the number of threads.
 */
final class Trials {
  // How many gates the long annealing visits in all, and how often it visits one at most.
  private static final int VISITS = 300_000;
  private static final int TIMED_VISITS = 30_000;
  private static final int MAX_SWEEPS = 200;
  private static final int MAX_TIMED_SWEEPS = 80;

  /** Modules with more cells than this get one finalist, which is annealed in parts instead. */
  private static final int TWO_FINALISTS = 2500;

  /** A module with more two-input gates has no time for a trial of every structure. */
  private static final int ALL_TRIALS = 60_000;

  private static final int TRIAL_SWEEPS = 2;

  /** A trial that misses its clock by this share is expected to meet it in the end. */
  private static final double RECOVERABLE_MISS = 0.06;

  /** A second trial within this share of the leader's cost is annealed too. */
  private static final double CLOSE_SECOND = 0.05;

  /** Gates that are to be annealed at length. */
  record Finalist(
      GateNetwork network, AnnealingSchedule beforeBuffering, AnnealingSchedule afterBuffering) {}

  private final Objective objective;
  private final List<Trial> ranked = new ArrayList<>();

  Trials(Objective objective) {
    this.objective = objective;
  }

  static AnnealingSchedule trialSchedule(Objective objective) {
    return AnnealingSchedule.quick(objective.isTimed() ? TRIAL_SWEEPS : 2 * TRIAL_SWEEPS);
  }

  /** Whether a module is small enough for a trial of every strategy and structure. */
  boolean affordsAll(LogicModule lowered) {
    long cost = objective.isTimed() ? Effort.TIMED_VISIT_COST : 1;
    return cost * lowered.aig().andCount() <= ALL_TRIALS;
  }

  /** The objective's own strategy; if delay counts, its neighbours; under a clock, all. */
  List<Strategy> strategies() {
    Strategy own = Strategy.of(objective);
    Predicate<Strategy> wanted =
        other ->
            objective.constrained()
                ? other != own
                : objective.isTimed() && Math.abs(other.ordinal() - own.ordinal()) == 1;
    return Stream.concat(Stream.of(own), Stream.of(Strategy.values()).filter(wanted)).toList();
  }

  /** Another strategy, if the clock is far from what the leader gives. */
  Optional<Strategy> secondStrategy() {
    return objective.constrained()
        ? leader().tuned().betterStrategy(leader().strategy(), RECOVERABLE_MISS, RECOVERABLE_MISS)
        : Optional.empty();
  }

  void addAll(List<Trial> trials) {
    ranked.addAll(trials);
    ranked.sort(Comparator.comparingDouble(this::expectedCost));
  }

  Trial leader() {
    return ranked.get(0);
  }

  Stream<Candidate> candidates() {
    return ranked.stream().map(Trial::tuned);
  }

  /** The leader, and for a small module a close second, or else the leader with another seed. */
  List<Finalist> finalists() {
    List<Trial> trials = finalTrials();
    return IntStream.range(0, trials.size())
        .mapToObj(place -> finalist(trials.get(place), place, trials.size()))
        .toList();
  }

  /** The fastest trial, if the best result misses the clock and that trial was no finalist. */
  Optional<Finalist> fastestIfMissed(Candidate best) {
    return ranked.stream()
        .max(Comparator.comparingDouble(trial -> trial.tuned().measured().worstSlack()))
        .filter(fastest -> objective.constrained() && best.measured().worstSlack() < 0)
        .filter(fastest -> !finalTrials().contains(fastest))
        .map(fastest -> finalist(fastest, /* seed= */ 0, /* sharing= */ 2));
  }

  private List<Trial> finalTrials() {
    if (leader().rewired().cellCount() > TWO_FINALISTS / (objective.isTimed() ? 2 : 1)) {
      return List.of(leader());
    }
    boolean close =
        ranked.size() > 1 && expectedCost(ranked.get(1)) - expectedCost(leader()) < CLOSE_SECOND;
    return List.of(leader(), ranked.get(close ? 1 : 0));
  }

  /** Gives a trial its part of the visits, of which two thirds come after buffering if any do. */
  private Finalist finalist(Trial trial, int seed, int sharing) {
    int cells = Math.max(1, trial.rewired().cellCount());
    int sweeps =
        objective.isTimed()
            ? Math.min(MAX_TIMED_SWEEPS, TIMED_VISITS / cells) / sharing / 3 + 1
            : Math.min(MAX_SWEEPS, VISITS / cells) / sharing;
    return new Finalist(
        trial.rewired(),
        AnnealingSchedule.thorough(sweeps, /* buffered= */ false, seed),
        AnnealingSchedule.thorough(2 * sweeps, /* buffered= */ true, seed));
  }

  private double expectedCost(Trial trial) {
    QualityOfResult tuned = trial.tuned().measured();
    return objective.expectedCost(
        tuned.area() + tuned.power(), tuned.longestPath(), tuned.worstSlack(), RECOVERABLE_MISS);
  }
}
