package synth.techmap.tune;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import synth.base.Budget;
import synth.techmap.gates.GateLibrary;
import synth.techmap.tune.edit.Draft;
import synth.techmap.tune.edit.Price;
import synth.techmap.tune.edit.Window;
import synth.techmap.tune.edit.Workbench;
import synth.techmap.tune.fanout.FanoutTrees;
import synth.techmap.tune.remap.Remapper;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.incremental.GateModel;

/**
 * Goes once from the inputs to the outputs, and at each gate tries the moves that could pay there.
 * A gate's urgency is what one stage of delay on its paths is worth, in inverters.
 */
final class Sweeper {
  private static final double LEAST_URGENCY_TO_RESIZE = 0.03;

  /** Differences of urgency below this do not matter. */
  private static final double CALM = 0.2;

  private final Workbench bench;
  private final GateNetwork network;
  private final FanoutTrees trees;
  private final Remapper remapper;
  private final double urgencyPerWorth;
  private final Backoff remapBackoff;
  private final Backoff treeBackoff;
  private final TuningSchedule schedule;

  Sweeper(Workbench bench, GateLibrary library, TuningSchedule schedule) {
    this.bench = bench;
    this.schedule = schedule;
    remapBackoff = new Backoff(schedule.patience());
    treeBackoff = new Backoff(schedule.patience());
    network = bench.network();
    trees = new FanoutTrees(bench);
    remapper = new Remapper(bench, library);
    urgencyPerWorth = library.stageDelay() / library.inverter().area();
  }

  void sweep(int[] topologicalOrder, Price price, int number) {
    double leastUrgency = schedule.leastUrgency(number);
    double temperature = schedule.temperature(number);
    for (int gate : bench.beginSweep(topologicalOrder, price)) {
      if (network.kind(gate) == Kind.REMOVED || network.outputCount(gate) == 0) {
        continue;
      }
      Budget.checkInterrupt();
      bench.visit(gate);
      double weight = weight(gate);
      boolean remaps =
          urgency(weight) >= leastUrgency
              && bench.freedom().canReplace(gate)
              && remapBackoff.isDue(gate, CALM + urgency(weight));
      int[] replacement =
          remaps ? remapper.improve(gate, weight, schedule.reach(), temperature) : null;
      if (replacement == null) {
        resize(gate, weight);
        rebuffer(gate, weight);
      } else if (replacement.length > 0) {
        rebuffer(replacement[replacement.length - 1], weight);
      }
    }
  }

  private double weight(int gate) {
    double weight = 0;
    for (int output = 0; output < network.outputCount(gate); output++) {
      weight += bench.weight(network.output(gate, output));
    }
    return weight;
  }

  private double urgency(double weight) {
    return bench.worth(weight) * urgencyPerWorth;
  }

  private void rebuffer(int gate, double weight) {
    for (int output = 0;
        output < network.outputCount(gate) && network.kind(gate) != Kind.REMOVED;
        output++) {
      int net = network.output(gate, output);
      if (bench.isCrowded(net)) {
        continue;
      }
      boolean breaksRules = bench.timer().breaksRules(net);
      if ((breaksRules || treeBackoff.isDue(net, CALM + urgency(weight)))
          && trees.improve(net, weight, breaksRules)
          && !breaksRules) {
        treeBackoff.succeeded(net);
      }
    }
  }

  /** Chooses a gate's size and the order of its inputs. */
  private void resize(int gate, double weight) {
    if (bench.canRedraw(gate) && !isSettled(gate, weight)) {
      Window window = new Window(bench, IntList.of(gate), GateNetwork.NONE);
      bench.open(window);
      Draft draft = window.present().copy();
      bench.offer(draft, bench.polish(draft, 0));
      bench.commit();
    }
  }

  /** Whether a gate is as small as can be, within its limits and far from all that matters. */
  private boolean isSettled(int gate, double weight) {
    GateModel model = bench.timer().model(gate);
    List<GateModel> sizes = bench.menu().sizes(model);
    if (urgency(weight) > LEAST_URGENCY_TO_RESIZE
        || (!sizes.isEmpty() && model.area > sizes.get(0).area)) {
      return false;
    }
    for (int output = 0; output < model.outputCount; output++) {
      if (bench.timer().breaksRules(network.output(gate, output))) {
        return false;
      }
    }
    return true;
  }
}
