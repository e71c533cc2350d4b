package synth.flow.module;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import synth.flow.module.Steps.Form;
import synth.gateopt.anneal.AnnealingSchedule;
import synth.gateopt.tune.TimingOptimizer;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.passes.Effort;
import synth.passes.lower.LogicModule;

/**
 * High effort: maps several structures of a module quickly, and anneals the most promising at
 * length. What is tried depends on the module's size alone, never on the number of threads.
 */
final class Search {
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

  /** A trial that misses its deadline by this share is expected to meet it in the end. */
  private static final double HOPE = 0.06;

  /** How much area one percent beyond that counts for, in percent. */
  private static final double LATENESS_POWER = 5;

  /** A structure that has been mapped and tuned quickly; {@code rewired} is its netlist before. */
  private record Trial(LogicModule lowered, Leaning leaning, Netlist rewired, Outcome outcome) {}

  private record Variant(Form form, boolean adders) {}

  private final Steps steps;
  private final List<Trial> trials = new ArrayList<>();

  Search(Steps steps) {
    this.steps = steps;
  }

  Outcome run(Netlist inferred) {
    LogicModule lowered = steps.lower(inferred, steps.leaning());
    if ((long) lowered.aig().andCount() * (steps.isTimed() ? Steps.TIMED_COST : 1) <= ALL_TRIALS) {
      tryLeanings(inferred, lowered);
      tryThoroughLogic(trials.get(0));
    } else {
      tryLikeliest(inferred, lowered);
    }
    boolean small = trials.get(0).rewired.cellCount() <= TWO_FINALISTS / (steps.isTimed() ? 2 : 1);
    List<Trial> finalists = small ? List.of(trials.get(0), runnerUp()) : trials.subList(0, 1);
    List<Outcome> outcomes =
        new ArrayList<>(
            inParallel(
                IntStream.range(0, finalists.size()).boxed().toList(),
                (own, place) ->
                    polish(own, finalists.get(place).rewired, place, finalists.size())));
    trials.forEach(trial -> outcomes.add(trial.outcome));
    if (steps.constraints().hasDeadline() && Outcome.best(outcomes).measured().worstSlack() < 0) {
      Trial fastest =
          trials.stream()
              .max(Comparator.comparingDouble(trial -> trial.outcome.measured().worstSlack()))
              .orElseThrow();
      if (!finalists.contains(fastest)) {
        outcomes.add(polish(steps, fastest.rewired, 0, 2));
      }
    }
    Outcome best = Outcome.best(outcomes);
    steps.context().finished(MappingPass.SEARCH.label(), best::netlist);
    return best;
  }

  /** Tries the goal's own leaning, and another only if a deadline is far from what that gives. */
  private void tryLikeliest(Netlist inferred, LogicModule lowered) {
    Form form = steps.optimize(lowered, steps.leaning()).get(0);
    add(List.of(trial(steps, lowered, new Variant(form, true))));
    double lateness = steps.constraints().hasDeadline() ? lateness(trials.get(0)) : 0;
    Leaning other = lateness > 0 ? Leaning.FAST : Leaning.SMALL;
    if (Math.abs(lateness) > HOPE && other != steps.leaning()) {
      add(List.of(quickTrial(steps, steps.lower(inferred, other), other)));
    }
  }

  private void tryLeanings(Netlist inferred, LogicModule first) {
    List<Leaning> leanings = new ArrayList<>(List.of(steps.leaning()));

    for (Leaning other : Leaning.values()) {
      boolean neighbour = Math.abs(other.ordinal() - steps.leaning().ordinal()) == 1;
      boolean wanted = steps.constraints().hasDeadline() ? other != steps.leaning() : neighbour;
      if (wanted && steps.isTimed()) {
        leanings.add(other);
      }
    }
    add(
        inParallel(
            leanings,
            (own, leaning) ->
                quickTrial(
                    own,
                    leaning == steps.leaning() ? first : own.lower(inferred, leaning),
                    leaning)));
  }

  private static Trial quickTrial(Steps own, LogicModule lowered, Leaning leaning) {
    Steps medium = own.at(Effort.MEDIUM);
    return trial(medium, lowered, new Variant(medium.optimize(lowered, leaning).get(0), true));
  }

  /** Gives the best leaning the full logic optimisation, and also none at all. */
  private void tryThoroughLogic(Trial leader) {
    List<Variant> variants = new ArrayList<>();
    for (Form form : steps.optimize(leader.lowered, leader.leaning)) {
      variants.add(new Variant(form, true));
    }
    variants.add(new Variant(steps.asLowered(leader.lowered, leader.leaning), true));
    if (usesAdders(leader.rewired)) {
      variants.add(new Variant(variants.get(0).form, false));
    }
    add(inParallel(variants, (own, variant) -> trial(own, leader.lowered, variant)));
  }

  private boolean usesAdders(Netlist netlist) {
    List<String> adders =
        steps.technology().gates().adders().stream().map(adder -> adder.sum().toString()).toList();
    return IntStream.range(0, netlist.cellCount())
        .anyMatch(
            id ->
                netlist.cell(id) instanceof Structure.Instance cell
                    && adders.contains(cell.module()));
  }

  private static Trial trial(Steps own, LogicModule lowered, Variant variant) {
    Netlist covered = own.cover(variant.form, variant.adders);
    Netlist rewired =
        own.rewire(
            covered, AnnealingSchedule.quick(own.isTimed() ? TRIAL_SWEEPS : 2 * TRIAL_SWEEPS));
    return new Trial(lowered, variant.form.leaning(), rewired, own.at(Effort.LOW).tune(rewired));
  }

  private void add(List<Trial> more) {
    trials.addAll(more);
    trials.sort(Comparator.comparingDouble(this::promise));
  }

  /** Lower is better. Under a deadline, a near miss may still end as the smallest that meets it. */
  private double promise(Trial trial) {
    if (!steps.constraints().hasDeadline()) {
      return trial.outcome.score();
    }
    double lateness = lateness(trial);
    return StrictMath.log1p(trial.outcome.measured().area())
        + LATENESS_POWER * Math.max(0, lateness - HOPE)
        + Math.max(0, lateness);
  }

  /** The worst negative slack, as a share of the longest path. */
  private static double lateness(Trial trial) {
    TimingOptimizer.Result measured = trial.outcome.measured();
    return -measured.worstSlack() / Math.max(measured.longestPath(), Float.MIN_NORMAL);
  }

  /** The second trial if it is close; else the first again, which another seed takes elsewhere. */
  private Trial runnerUp() {
    boolean close = trials.size() > 1 && promise(trials.get(1)) - promise(trials.get(0)) < 0.05;
    return trials.get(close ? 1 : 0);
  }

  /** Anneals before buffering, while structure is cheap to change, and again under real loads. */
  private static Outcome polish(Steps own, Netlist rewired, int seed, int finalists) {
    int affordable = (own.isTimed() ? TIMED_VISITS : VISITS) / Math.max(1, rewired.cellCount());
    if (!own.isTimed()) {
      int sweeps = Math.min(MAX_SWEEPS, affordable) / finalists;
      return own.tune(own.rewire(rewired, AnnealingSchedule.thorough(sweeps, false, seed)));
    }
    int third = Math.min(MAX_TIMED_SWEEPS, affordable) / finalists / 3 + 1;
    Netlist restructured = own.rewire(rewired, AnnealingSchedule.thorough(third, false, seed));
    Outcome buffered = own.at(Effort.LOW).tune(restructured);
    Netlist annealed =
        own.rewire(buffered.netlist(), AnnealingSchedule.thorough(2 * third, true, seed));
    return Outcome.best(List.of(buffered, own.tune(annealed)));
  }

  private <T, R> List<R> inParallel(List<T> jobs, BiFunction<Steps, T, R> work) {
    Steps own = jobs.size() > 1 ? steps.among(jobs.size()) : steps;
    return steps.context().workers().map(jobs, job -> work.apply(own, job));
  }
}
