package synth.techmap.tune;

import it.unimi.dsi.fastutil.ints.IntList;
import synth.base.Budget;
import synth.techmap.gates.GateLibrary;
import synth.techmap.tune.edit.Draft;
import synth.techmap.tune.edit.Price;
import synth.techmap.tune.edit.Window;
import synth.techmap.tune.edit.Workbench;
import synth.techmap.tune.fanout.FanoutTrees;
import synth.techmap.tune.remap.Remapper;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;

/**
 * Goes once from the inputs to the outputs, and at each gate tries the moves that could pay there.
 */
final class Sweeper {
  /** A gate is urgent if its own delay is worth this share of its area. */
  private static final double URGENT = 0.02;

  private final Workbench bench;
  private final GateNetwork network;
  private final FanoutTrees trees;
  final Remapper remapper;

  Sweeper(Workbench bench, GateLibrary library) {
    remapper = new Remapper(bench, library);
    this.bench = bench;
    network = bench.network();
    trees = new FanoutTrees(bench);
  }

  void sweep(int[] topologicalOrder, Price price, Remapper.Reach reach) {
    for (int gate : bench.beginSweep(topologicalOrder, price)) {
      if (network.kind(gate) != GateNetwork.Kind.REMOVED && network.outputCount(gate) > 0) {
        Budget.checkInterrupt();
        bench.visit(gate);
        improve(gate, reach);
      }
    }
  }

  private void improve(int gate, Remapper.Reach reach) {
    int[] replacement = remapper.improve(gate, reach);
    if (replacement == null) {
      tune(gate);
    } else if (replacement.length > 0) {
      tune(replacement[replacement.length - 1]);
    }
  }

  private void tune(int gate) {
    if (bench.freedom().canResize(gate) && network.inputCount(gate) < Draft.FIRST_OUTPUT) {
      resize(gate);
    }
    for (int output = 0;
        output < network.outputCount(gate) && network.kind(gate) != GateNetwork.Kind.REMOVED;
        output++) {
      int net = network.output(gate, output);
      if (!bench.isCrowded(net)) {
        trees.improve(net, bench.weight(net), bench.timer().breaksRules(net));
      }
    }
  }

  /** Chooses a gate's size and the order of its inputs. */
  private void resize(int gate) {
    if (isSettled(gate)) {
      return;
    }
    Window window = new Window(bench, IntList.of(gate), GateNetwork.NONE);
    bench.open(window);
    Draft draft = window.present().copy();
    bench.offer(draft, bench.polish(draft, 0));
    bench.commit();
  }

  /** Whether a gate is as small as can be and far from all that matters. */
  private boolean isSettled(int gate) {
    GateModel model = bench.timer().model(gate);
    double weight = 0;
    for (int input = 0; input < model.inputCount; input++) {
      if (network.driver(network.input(gate, input)) == gate) {
        return true;
      }
    }
    for (int output = 0; output < model.outputCount; output++) {
      int net = network.output(gate, output);
      if (bench.isCrowded(net) || bench.timer().breaksRules(net)) {
        return bench.isCrowded(net);
      }
      weight += bench.weight(net);
    }
    boolean smallest =
        bench.menu().sizes(model).isEmpty() || model.area <= bench.menu().sizes(model).get(0).area;
    return smallest && bench.worth(weight) * bench.stageDelay() < URGENT * model.area;
  }
}
