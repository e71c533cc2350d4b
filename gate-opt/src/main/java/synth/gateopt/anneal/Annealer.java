package synth.gateopt.anneal;

import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import synth.base.Workers;
import synth.gateopt.anneal.delay.LinearArrivals;
import synth.gateopt.anneal.graph.LogicRegion;
import synth.gateopt.anneal.options.SweepOptions;
import synth.gateopt.template.TemplateLibrary;
import synth.passes.DelayPrice;
import synth.passes.Objective;
import synth.timing.wires.PlacedWires;

/**
 * Improves mapped logic by simulated annealing: sweeps of local moves, in which a move may cost a
 * little, and less as the temperature falls. The best circuit seen is the result.
 */
final class Annealer {
  private final TemplateLibrary templates;
  private final Objective objective;
  private final double period;
  private final AnnealingSchedule schedule;
  private final @Nullable PlacedWires wires;
  private final Workers workers;
  private final SplittableRandom random;
  private DelayPrice price;
  private LogicRegion current;
  private LogicRegion best;
  private double bestCost = Double.POSITIVE_INFINITY;
  private double area;
  private double longestPath;

  /**
   * A path meets its required time if its length is within {@code period}, which is 0 where there
   * is none.
   */
  Annealer(
      LogicRegion start,
      double period,
      TemplateLibrary templates,
      Objective objective,
      AnnealingSchedule schedule,
      @Nullable PlacedWires wires,
      Workers workers) {
    this.wires = wires;
    this.templates = templates;
    this.objective = objective;
    this.period = period;
    this.schedule = schedule;
    this.workers = workers;
    random = new SplittableRandom(schedule.seed());
    current = start;
    best = start;
    price = objective.delayPrice();
  }

  LogicRegion run() {
    moveTo(current);
    double lastArea = area;
    for (int sweep = 0; sweep < schedule.sweeps(); sweep++) {
      if (sweep >= schedule.leastSweeps() && area > (1 - TUNED.leastSweepGain()) * lastArea) {
        break;
      }
      workers.progress().accept("sweep " + (sweep + 1) + " of " + schedule.sweeps());
      lastArea = area;
      updatePrice();
      if (!current.flips().isEmpty() && sweep % schedule.limits().registerInterval() == 0) {
        moveTo(sweep(sweep, /* leastWeight= */ 0).flipRegisters(TUNED.registerFlips()));
      }
      moveTo(sweep(sweep, /* leastWeight= */ 0).moveGates(workers));
      if (longestPath > period) {
        updatePrice();
        moveTo(sweep(sweep, schedule.limits().criticalWeight()).moveGates(workers));
      }
    }
    return best;
  }

  private AnnealingSweep sweep(int sweep, double leastWeight) {
    SweepOptions options =
        new SweepOptions(
            schedule.temperature(sweep) * templates.gates().inverter().area(),
            longestPath > 0 ? price.weight() * area / longestPath : 0,
            schedule.smoothing(sweep) * longestPath,
            schedule.buffered(),
            leastWeight,
            leastWeight > 0 ? 0 : schedule.flowWeight(sweep),
            schedule.gateFlips(sweep),
            schedule.limits(),
            wires);
    return new AnnealingSweep(current, templates, options, random);
  }

  private void updatePrice() {
    if (longestPath > 0) {
      price = price.next(area, longestPath, period - longestPath);
    }
  }

  private void moveTo(LogicRegion region) {
    current = region;
    area = region.area();
    if (objective.isTimed()) {
      longestPath =
          new LinearArrivals(
                  region.graph(), region.flippedBoundary(), templates.gates(), schedule.buffered())
              .longestPath();
    }
    double cost =
        objective.expectedCost(area, longestPath, period - longestPath, /* recoverable= */ 0);
    if (cost <= bestCost) {
      bestCost = cost;
      best = region;
    }
  }
}
