package synth.gateopt.tune;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.gateopt.tune.edit.EditWindow;
import synth.gateopt.tune.edit.GateSizing;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.gateopt.tune.edit.Subcircuit;
import synth.gateopt.tune.fanout.FanoutTrees;
import synth.gateopt.tune.remap.Remapper;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;

/**
 * The moves at a gate, on one evaluator. A gate's criticality is what one FO4 delay on its paths is
 * worth, in inverters.
 */
final class GateMoves {

  final MoveEvaluator evaluator;

  private final GateNetwork network;
  private final FanoutTrees trees;
  private final Remapper remapper;
  private final double criticalityPerPrice;

  /** See {@link TuningSchedule#selectivity}. */
  GateMoves(MoveEvaluator evaluator, GateLibrary library, double selectivity) {
    this.evaluator = evaluator;
    network = evaluator.network();
    trees = new FanoutTrees(evaluator, selectivity * TUNED.leastBufferingGain());
    remapper = new Remapper(evaluator, library);
    criticalityPerPrice = library.fo4Delay() / (selectivity * library.inverter().area());
  }

  /** Makes the next moves depend on this seed alone, so that another evaluator can repeat them. */
  void seed(long seed) {
    trees.seed(seed);
    remapper.seed(seed);
  }

  /** The weight of the paths through a gate. */
  double weight(int gate) {
    double weight = 0;
    for (int output = 0; output < network.outputCount(gate); output++) {
      weight += evaluator.weight(network.output(gate, output));
    }
    return weight;
  }

  double criticality(double weight) {
    return evaluator.timePrice(weight) * criticalityPerPrice;
  }

  /** The gates that replace a gate, the last driving its readers; or null if it stays. */
  int @Nullable [] remap(int gate, double weight, Remapper.RemapLimits limits, double temperature) {
    return remapper.improve(gate, weight, limits, temperature);
  }

  /** Maps a gate that breaks a design rule anew. */
  void remapToMend(int gate, Remapper.RemapLimits limits) {
    remapper.mend(gate, weight(gate), limits);
  }

  /** Builds a net's fanout tree anew, and tells whether that gained anything. */
  boolean rebuffer(int net, double weight, boolean violatesRules) {
    return trees.improve(net, weight, violatesRules);
  }

  /** Sizes a net's driver and adds repeaters, to bring the net within its limits. */
  void relieve(int net) {
    trees.relieve(net);
  }

  /** Chooses a gate's size and the order of its inputs, and tells whether that gained anything. */
  boolean resize(int gate) {
    return resize(IntList.of(gate));
  }

  /** Whether {@link #resize} is possible, and could gain anything. */
  boolean isWorthResizing(int gate, boolean isCritical) {
    return network.isCell(gate) && (isCritical || !isSettled(gate)) && evaluator.fitsWindow(gate);
  }

  /** Sizes a logic gate together with the driver of one of its inputs. */
  void resizeWithDriver(int gate, int input) {
    int driver = network.driver(network.input(gate, input));
    if (driver != GateNetwork.NONE
        && network.isLogic(gate)
        && evaluator.fitsWindow(gate)
        && evaluator.fitsWindow(driver)
        && Arrays.stream(network.inputs(driver)).noneMatch(net -> network.driver(net) == gate)) {
      resize(IntList.of(driver, gate));
    }
  }

  private boolean resize(IntList gates) {
    EditWindow window = new EditWindow(evaluator, gates, GateNetwork.NONE);
    evaluator.open(window);
    Subcircuit candidate = window.present().copy();
    evaluator.offer(candidate, new GateSizing(evaluator).improve(candidate, 0));
    return evaluator.commit() != null;
  }

  /** Whether a gate is as small as can be, and within its limits. */
  private boolean isSettled(int gate) {
    GateModel model = evaluator.timer().model(gate);
    List<GateModel> sizes = evaluator.equivalents().sizes(model);
    if (!sizes.isEmpty() && model.area > sizes.get(0).area) {
      return false;
    }
    for (int output = 0; output < model.outputCount; output++) {
      if (evaluator.timer().violatesRules(network.output(gate, output))) {
        return false;
      }
    }
    return true;
  }
}
