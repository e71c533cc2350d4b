package synth.gateopt.tune;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.gateopt.tune.edit.EditWindow;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Subcircuit;
import synth.gateopt.tune.fanout.FanoutTrees;
import synth.gateopt.tune.remap.Remapper;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;

/**
 * The three moves at a gate, on one bench. A gate's urgency is what one stage of delay on its paths
 * is worth, in inverters.
 */
final class GateMoves {
  private static final double LEAST_URGENCY_TO_RESIZE = 0.03;

  final MoveEvaluator bench;

  private final GateNetwork network;
  private final FanoutTrees trees;
  private final Remapper remapper;
  private final double urgencyPerWorth;

  GateMoves(MoveEvaluator bench, GateLibrary library) {
    this.bench = bench;
    network = bench.network();
    trees = new FanoutTrees(bench);
    remapper = new Remapper(bench, library);
    urgencyPerWorth = library.stageDelay() / library.inverter().area();
  }

  /** Makes the next moves depend on this seed alone, so that another bench can repeat them. */
  void seed(long seed) {
    trees.seed(seed);
    remapper.seed(seed);
  }

  /** The weight of the paths through a gate. */
  double weight(int gate) {
    double weight = 0;
    for (int output = 0; output < network.outputCount(gate); output++) {
      weight += bench.weight(network.output(gate, output));
    }
    return weight;
  }

  double urgency(double weight) {
    return bench.worth(weight) * urgencyPerWorth;
  }

  /** The gates that replace a gate, the last driving its readers; or null if it stays. */
  int @Nullable [] remap(int gate, double weight, Remapper.Reach reach, double temperature) {
    return remapper.improve(gate, weight, reach, temperature);
  }

  /** Plans a net's fanout tree anew, and tells whether that gained anything. */
  boolean rebuffer(int net, double weight, boolean breaksRules) {
    return trees.improve(net, weight, breaksRules);
  }

  /** Chooses a gate's size and the order of its inputs, and tells whether that gained anything. */
  boolean resize(int gate, double weight) {
    if (!bench.canRedraw(gate) || isSettled(gate, weight)) {
      return false;
    }
    EditWindow window = new EditWindow(bench, IntList.of(gate), GateNetwork.NONE);
    bench.open(window);
    Subcircuit draft = window.present().copy();
    bench.offer(draft, bench.polish(draft, 0));
    return bench.commit() != null;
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
