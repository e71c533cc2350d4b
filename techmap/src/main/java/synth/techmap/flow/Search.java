package synth.techmap.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.passes.Effort;
import synth.passes.lower.LogicModule;
import synth.techmap.flow.Steps.Form;
import synth.techmap.refine.Schedule;
import synth.techmap.tune.TimingOptimizer;

/**
 * High effort: maps several structures of a module quickly, and anneals the most promising at
 * length. What is tried depends on the module's size alone, never on the number of threads.
 */
final class Search {
  /** How many gates the long annealing visits, in all, and for each gate of a small module. */
  private static final int VISITS = 350_000;

  private static final int MAX_SWEEPS = 200;

  /** Modules with more cells than this get one finalist, which is annealed in parts instead. */
  private static final int TWO_FINALISTS = 2500;

  /** Larger modules are lowered in their own style only. */
  private static final int ALL_LEANINGS = 60_000;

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
    tryLeanings(inferred);
    tryThoroughLogic(trials.get(0));
    boolean small = trials.get(0).rewired.cellCount() <= TWO_FINALISTS;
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

  private void tryLeanings(Netlist inferred) {
    List<Leaning> leanings = new ArrayList<>(List.of(steps.leaning()));
    LogicModule first = steps.lower(inferred, steps.leaning());
    for (Leaning other : Leaning.values()) {
      boolean neighbour = Math.abs(other.ordinal() - steps.leaning().ordinal()) == 1;
      boolean wanted = steps.constraints().hasDeadline() ? other != steps.leaning() : neighbour;
      if (wanted && steps.isTimed() && first.aig().andCount() <= ALL_LEANINGS) {
        leanings.add(other);
      }
    }
    add(
        inParallel(
            leanings,
            (own, leaning) -> {
              LogicModule lowered =
                  leaning == steps.leaning() ? first : own.lower(inferred, leaning);
              Form form = own.at(Effort.MEDIUM).optimize(lowered, leaning).get(0);
              return trial(own, lowered, new Variant(form, true));
            }));
  }

  /** Gives the best leaning the full logic optimisation, and also none at all. */
  private void tryThoroughLogic(Trial leader) {
    List<Variant> variants = new ArrayList<>();
    for (Form form : steps.optimize(leader.lowered, leader.leaning)) {
      variants.add(new Variant(form, true));
    }
    if (leader.lowered.aig().andCount() <= ALL_LEANINGS) {
      variants.add(new Variant(steps.asLowered(leader.lowered, leader.leaning), true));
      if (usesAdders(leader.rewired)) {
        variants.add(new Variant(variants.get(0).form, false));
      }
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
        own.rewire(covered, Schedule.quick(own.isTimed() ? TRIAL_SWEEPS : 2 * TRIAL_SWEEPS));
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
    TimingOptimizer.Result measured = trial.outcome.measured();
    double lateness = -measured.worstSlack() / Math.max(measured.longestPath(), Float.MIN_NORMAL);
    return StrictMath.log1p(measured.area())
        + LATENESS_POWER * Math.max(0, lateness - HOPE)
        + Math.max(0, lateness);
  }

  /** The second trial if it is close; else the first again, which another seed takes elsewhere. */
  private Trial runnerUp() {
    boolean close = trials.size() > 1 && promise(trials.get(1)) - promise(trials.get(0)) < 0.05;
    return trials.get(close ? 1 : 0);
  }

  /** Anneals before buffering, while structure is cheap to change, and again under real loads. */
  private static Outcome polish(Steps own, Netlist rewired, int seed, int finalists) {
    int affordable = VISITS / Math.max(1, rewired.cellCount());
    if (!own.isTimed()) {
      int sweeps = Math.min(MAX_SWEEPS, affordable) / finalists;
      return own.tune(own.rewire(rewired, Schedule.thorough(sweeps, false, seed)));
    }
    int third = Math.min(MAX_SWEEPS / 2, affordable / Steps.TIMED_COST) / finalists / 3 + 1;
    Netlist restructured = own.rewire(rewired, Schedule.thorough(third, false, seed));
    Outcome buffered = own.at(Effort.LOW).tune(restructured);
    Netlist annealed = own.rewire(buffered.netlist(), Schedule.thorough(2 * third, true, seed));
    return Outcome.best(List.of(buffered, own.tune(annealed)));
  }

  private <T, R> List<R> inParallel(List<T> jobs, BiFunction<Steps, T, R> work) {
    Steps own = jobs.size() > 1 ? steps.among(jobs.size()) : steps;
    return steps.context().workers().map(jobs, job -> work.apply(own, job));
  }
}
