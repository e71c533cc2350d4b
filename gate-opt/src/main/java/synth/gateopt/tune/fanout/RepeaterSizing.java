package synth.gateopt.tune.fanout;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.NldmTable;
import synth.timing.incremental.SinkGroup;

/**
 * Estimates the size of a buffer or inverter from straight-line delays, for the evaluator to
 * refine.
 */
final class RepeaterSizing {

  private record Line(GateModel model, float delay, float delayPerLoad) {}

  private final MoveEvaluator evaluator;
  private final List<Line> buffers;
  private final List<Line> inverters;

  RepeaterSizing(MoveEvaluator evaluator) {
    this.evaluator = evaluator;
    buffers = evaluator.equivalents().buffers().stream().map(this::fit).toList();
    inverters = evaluator.equivalents().inverters().stream().map(this::fit).toList();
  }

  private Line fit(GateModel model) {
    float light = 4 * evaluator.equivalents().typicalLoad();
    float heavy = 6 * light;
    float perLoad = light > 0 ? (delay(model, heavy) - delay(model, light)) / (heavy - light) : 0;
    return new Line(model, delay(model, light) - perLoad * light, perLoad);
  }

  private static float delay(GateModel model, float load) {
    NldmTable.Lookup lookup = new NldmTable.Lookup();
    float sum = 0;
    for (NldmTable table : model.tables) {
      table.lookUp(0, load, lookup);
      sum += (lookup.delay + TUNED.slewEffect() * lookup.slew) / model.tables.length;
    }
    return sum;
  }

  /** The delay of a lightly loaded inverter, which any new branch costs. */
  float leastDelay() {
    return inverters.get(0).delay
        + 2 * evaluator.equivalents().typicalLoad() * inverters.get(0).delayPerLoad;
  }

  /** The size for a repeater under a net that drives some load, on the way to some sinks. */
  GateModel choose(boolean inverting, int net, SinkGroup sinks, float load) {
    IncrementalTimer timer = evaluator.timer();
    float slack =
        Math.min(
            sinks.required(RISE) - timer.arrival(net, RISE),
            sinks.required(FALL) - timer.arrival(net, FALL));
    float driverPerLoad =
        (timer.arrivalPerLoad(net, RISE) + timer.arrivalPerLoad(net, FALL))
            * (1 + TUNED.slewEffect())
            / 2;
    double inputPrice = evaluator.timePrice(evaluator.presentWeight()) * driverPerLoad;
    List<Line> lines = inverting ? inverters : buffers;
    GateModel best = lines.get(lines.size() - 1).model;
    double least = Double.POSITIVE_INFINITY;
    for (Line line : lines) {
      if (line.model.area >= least) {
        break;
      }
      float delay = line.delay + line.delayPerLoad * load;
      double weight = Math.min(evaluator.presentWeight(), timer.weightAt(slack - delay));
      double cost =
          line.model.area
              + inputPrice * line.model.capacitances[0]
              + evaluator.timePrice(weight) * delay;
      if (cost < least && load < line.model.limits[1].capacitance()) {
        least = cost;
        best = line.model;
      }
    }
    return best;
  }

  /** The part of a net's arrival that its load causes. */
  float loadDelay(int net) {
    IncrementalTimer timer = evaluator.timer();
    return (1 + TUNED.slewEffect())
        * Math.max(
            timer.load(net, RISE) * timer.arrivalPerLoad(net, RISE),
            timer.load(net, FALL) * timer.arrivalPerLoad(net, FALL));
  }
}
