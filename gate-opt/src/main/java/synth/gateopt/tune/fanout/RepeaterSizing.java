package synth.gateopt.tune.fanout;

import static synth.timing.analysis.TimingEdge.FALL;
import static synth.timing.analysis.TimingEdge.RISE;

import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.NldmTable;
import synth.timing.incremental.SinkGroup;

/** Guesses the size of a buffer or inverter from straight-line delays, for the bench to refine. */
final class RepeaterSizing {
  /** The share of a slew that shows in the next gate's delay. */
  private static final float SLEW_EFFECT = 0.25f;

  private record Line(GateModel model, float delay, float delayPerLoad) {}

  private final MoveEvaluator bench;
  private final List<Line> buffers;
  private final List<Line> inverters;

  RepeaterSizing(MoveEvaluator bench) {
    this.bench = bench;
    buffers = bench.menu().buffers().stream().map(this::fit).toList();
    inverters = bench.menu().inverters().stream().map(this::fit).toList();
  }

  private Line fit(GateModel model) {
    float light = 4 * bench.menu().typicalLoad();
    float heavy = 6 * light;
    float perLoad = light > 0 ? (delay(model, heavy) - delay(model, light)) / (heavy - light) : 0;
    return new Line(model, delay(model, light) - perLoad * light, perLoad);
  }

  private static float delay(GateModel model, float load) {
    NldmTable.Reading reading = new NldmTable.Reading();
    float sum = 0;
    for (NldmTable surface : model.surfaces) {
      surface.read(0, load, reading);
      sum += (reading.delay + SLEW_EFFECT * reading.slew) / model.surfaces.length;
    }
    return sum;
  }

  /** The delay of a lightly loaded inverter, which any new branch costs. */
  float leastDelay() {
    return inverters.get(0).delay + 2 * bench.menu().typicalLoad() * inverters.get(0).delayPerLoad;
  }

  /** The size for a repeater under a net that drives some load, on the way to some sinks. */
  GateModel choose(boolean inverting, int net, SinkGroup sinks, float load) {
    IncrementalTimer timer = bench.timer();
    float lateness =
        Math.max(
            timer.arrival(net, RISE) + sinks.tail(RISE),
            timer.arrival(net, FALL) + sinks.tail(FALL));
    float driverPerLoad =
        (timer.arrivalPerLoad(net, RISE) + timer.arrivalPerLoad(net, FALL)) * (1 + SLEW_EFFECT) / 2;
    double inputWorth = bench.worth(bench.presentWeight()) * driverPerLoad;
    List<Line> lines = inverting ? inverters : buffers;
    GateModel best = lines.get(lines.size() - 1).model;
    double least = Double.POSITIVE_INFINITY;
    for (Line line : lines) {
      if (line.model.area >= least) {
        break;
      }
      float delay = line.delay + line.delayPerLoad * load;
      double weight = Math.min(bench.presentWeight(), timer.share(lateness + delay));
      double cost =
          line.model.area + inputWorth * line.model.capacitances[0] + bench.worth(weight) * delay;
      if (cost < least && load < line.model.limits[1].capacitance()) {
        least = cost;
        best = line.model;
      }
    }
    return best;
  }

  /** The part of a net's arrival that its load causes. */
  float loadDelay(int net) {
    IncrementalTimer timer = bench.timer();
    return (1 + SLEW_EFFECT)
        * Math.max(
            timer.load(net, RISE) * timer.arrivalPerLoad(net, RISE),
            timer.load(net, FALL) * timer.arrivalPerLoad(net, FALL));
  }
}
