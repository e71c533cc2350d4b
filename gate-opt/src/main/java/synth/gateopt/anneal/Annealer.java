package synth.gateopt.anneal;

import static synth.gateopt.anneal.AnnealingParameters.TUNED;

import java.util.SplittableRandom;
import synth.base.Workers;
import synth.gateopt.template.TemplateLibrary;
import synth.techmap.gates.QuickMath;

/**
 * Improves mapped logic by simulated annealing: sweeps of local moves, in which a move may cost a
 * little, and less as the temperature falls. The best circuit seen is the result.
 *
 * <p>Delay is priced so that the objective is least. Under a deadline the price is a Lagrange
 * multiplier, which rises while the deadline is missed and falls while it is met.
 */
public final class Annealer {

  private static final double FIRST_DEADLINE_POWER = 0.5;
  private static final double LEAST_DEADLINE_POWER = 1e-3;
  private static final double POWER_STEP = 0.4;

  private final TemplateLibrary templates;
  private final Objective objective;
  private final AnnealingSchedule schedule;
  private final Workers workers;
  private final SplittableRandom random;
  private LogicRegion current;
  private LogicRegion best;
  private double bestScore = Double.POSITIVE_INFINITY;
  private double area;
  private double longestPath;
  private double power;

  private Annealer(
      LogicRegion start,
      TemplateLibrary templates,
      Objective objective,
      AnnealingSchedule schedule,
      Workers workers) {
    this.templates = templates;
    this.objective = objective;
    this.schedule = schedule;
    this.workers = workers;
    random = new SplittableRandom(schedule.seed());
    current = start;
    best = start;
    power = objective.deadline() > 0 ? FIRST_DEADLINE_POWER : objective.delayPower();
  }

  public static LogicRegion anneal(
      LogicRegion start,
      TemplateLibrary templates,
      Objective objective,
      AnnealingSchedule schedule,
      Workers workers) {
    return new Annealer(start, templates, objective, schedule, workers).run();
  }

  private LogicRegion run() {
    adopt(current);
    double lastArea = area;
    for (int sweep = 0; sweep < schedule.sweeps(); sweep++) {
      if (sweep >= schedule.leastSweeps() && area > (1 - TUNED.leastSweepGain()) * lastArea) {
        break;
      }
      lastArea = area;
      adaptPower(sweep);
      if (!current.flips().isEmpty()) {
        adopt(sweep(sweep, 0).flipRegisters(TUNED.registerFlips()));
      }
      adopt(sweep(sweep, 0).moveGates(workers));
      for (int round = 0;
          round < schedule.limits().criticalRounds() && longestPath > objective.deadline();
          round++) {
        adaptPower(sweep);
        adopt(sweep(sweep, TUNED.criticalWeight()).moveGates(workers));
      }
    }
    return best;
  }

  private AnnealingSweep sweep(int sweep, double leastWeight) {
    SweepOptions options =
        new SweepOptions(
            schedule.temperature(sweep) * templates.gates().inverter().area(),
            longestPath > 0 ? power * area / longestPath : 0,
            schedule.smoothing(sweep) * longestPath,
            schedule.buffered(),
            leastWeight,
            schedule.limits());
    return new AnnealingSweep(current, templates, options, random);
  }

  private void adaptPower(int sweep) {
    if (objective.deadline() > 0 && longestPath > 0) {
      double lateness = (1 - objective.deadline() / longestPath) / schedule.smoothing(sweep);
      power *= QuickMath.exp(POWER_STEP * Math.max(-4, Math.min(2, lateness)));
      power = Math.max(LEAST_DEADLINE_POWER, Math.min(objective.delayPower(), power));
    }
  }

  private void adopt(LogicRegion region) {
    current = region;
    area = region.area();
    if (objective.isTimed()) {
      longestPath =
          new LinearArrivals(
                  region.graph(), region.flippedBoundary(), templates.gates(), schedule.buffered())
              .longestPath();
    }
    double score = objective.score(area, longestPath);
    if (score <= bestScore) {
      bestScore = score;
      best = region;
    }
  }
}
