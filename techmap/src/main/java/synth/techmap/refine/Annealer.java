package synth.techmap.refine;

import java.util.SplittableRandom;
import synth.base.Workers;
import synth.techmap.gates.QuickMath;

/**
 * Improves mapped logic by simulated annealing: sweeps of local moves, in which a move may cost a
 * little, and less as the temperature falls. The best circuit seen is the result.
 */
public final class Annealer {
  /**
   * How long and how hot to anneal.
   *
   * @param temperature at the start, in inverter areas
   * @param buffered whether loads are real, rather than yet to be buffered
   */
  public record Schedule(int sweeps, double temperature, boolean buffered, long seed) {}

  private final Tools tools;
  private final Objective objective;
  private final Schedule schedule;
  private final SplittableRandom random;
  private final Workers workers;
  private Region current;
  private Region best;
  private double bestScore = Double.POSITIVE_INFINITY;
  private double area;
  private double longestPath;

  private Annealer(
      Region start, Tools tools, Objective objective, Schedule schedule, Workers workers) {
    this.workers = workers;
    this.tools = tools;
    this.objective = objective;
    this.schedule = schedule;
    random = new SplittableRandom(schedule.seed);
    current = start;
    best = start;
  }

  public static Region anneal(
      Region start, Tools tools, Objective objective, Schedule schedule, Workers workers) {
    return new Annealer(start, tools, objective, schedule, workers).run();
  }

  private Region run() {
    measure();
    double power =
        objective.deadline() > 0 ? Math.min(objective.delayPower(), 0.5) : objective.delayPower();
    for (int sweep = 0; sweep < schedule.sweeps; sweep++) {
      double progress = (sweep + 1.0) / schedule.sweeps;
      double end = Knobs.get("tend", 0.25);
      double heat = schedule.temperature * (progress > 0.95 ? 0.02 : 1 - (1 - end) * progress);
      double s0 = Knobs.get("s0", 0.04);
      double softness =
          longestPath * s0 * QuickMath.exp(progress * QuickMath.log(Knobs.get("s1", 0.008) / s0));
      int rounds = objective.isTimed() ? 1 + (int) Knobs.get("crit", 1) : 1;
      for (int round = 0; round < rounds; round++) {
        if (objective.deadline() > 0) {
          double lateness = (longestPath - objective.deadline()) / softness;
          power =
              Math.min(
                  objective.delayPower(),
                  Math.max(1e-4, power * QuickMath.exp(0.4 * Math.max(-1, Math.min(1, lateness)))));
        }
        Climate climate =
            new Climate(
                heat * tools.gates().inverter().area(),
                longestPath > 0 ? power * area / longestPath : 0,
                softness,
                schedule.buffered,
                round == 0 ? 0 : Knobs.get("share", 0.003));
        current = new Sweep(current, tools, climate, random).moveGates(workers);
        if (round == 0 && !current.flips().isEmpty()) {
          current =
              new Sweep(current, tools, climate, random).flipRegisters(Knobs.get("ffshare", 0.5));
        }
        measure();
      }
      if (Knobs.LOG && (sweep + 1) % Math.max(1, schedule.sweeps / 10) == 0) {
        System.err.printf(
            "  sweep %d area %.1f path %.3f power %.3f%n", sweep, area, longestPath, power);
      }
    }
    return best;
  }

  private void measure() {
    area = current.area();
    longestPath =
        objective.isTimed()
            ? new Arrivals(
                    current.graph(), current.flippedBoundary(), tools.gates(), schedule.buffered)
                .longestPath()
            : 0;
    double score = objective.score(area, longestPath);
    if (score <= bestScore) {
      bestScore = score;
      best = current;
    }
  }
}
