package synth.gateopt.tune.fanout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.ir.Origin;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;

/**
 * Gives each net with very many readers a plain balanced tree, with readers of like criticality
 * side by side. That makes the first timing meaningful, and every later move small.
 */
public final class HighFanoutTrees {
  private static final int BRANCHING = 64;
  private static final int LEAST_FANOUT = 96;

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final List<GateModel> stage;
  private final int branching;
  private final int leastFanout;

  private HighFanoutTrees(MoveEvaluator evaluator) {
    this.evaluator = evaluator;
    network = evaluator.network();
    List<GateModel> buffers = evaluator.equivalents().buffers();
    List<GateModel> inverters = evaluator.equivalents().inverters();
    stage =
        buffers.isEmpty() ? List.of(inverters.get(0), middle(inverters)) : List.of(middle(buffers));
    double limit = Math.max(2, evaluator.timer().environment().designLimits().fanout());
    branching = (int) Math.min(BRANCHING, limit);
    leastFanout = (int) Math.min(LEAST_FANOUT, limit);
  }

  private static GateModel middle(List<GateModel> sizes) {
    return sizes.get(sizes.size() / 3);
  }

  /** Buffers the network of a freshly timed evaluator, and tells whether its timer is now stale. */
  public static boolean build(MoveEvaluator evaluator) {
    if (evaluator.equivalents().inverters().isEmpty()) {
      return false;
    }
    HighFanoutTrees trees = new HighFanoutTrees(evaluator);
    GateNetwork network = evaluator.network();
    int gatesBefore = network.gateCount();
    for (int net = network.netCount() - 1; net >= 0; net--) {
      if (network.fanout(net) > trees.leastFanout && evaluator.dontTouch().canBuffer(net)) {
        trees.split(net);
      }
    }
    return network.gateCount() > gatesBefore;
  }

  private void split(int net) {
    SortedSinks sorted =
        new SortedSinks(IntList.of(network.readers(net)), evaluator.timer(), evaluator.dontTouch());
    IntList pins = new IntArrayList();
    for (int rank = sorted.fixedCount(); rank < sorted.size(); rank++) {
      pins.add(sorted.pin(rank));
    }
    while (pins.size() > branching) {
      int groups = (pins.size() + branching - 1) / branching;
      IntList above = new IntArrayList();
      for (int group = 0; group < groups; group++) {
        above.add(
            addStage(
                net,
                pins.subList(
                    (int) (group * (long) pins.size() / groups),
                    (int) ((group + 1L) * pins.size() / groups))));
      }
      pins = above;
    }
  }

  /** Puts pins behind a buffer, and returns the pin by which that reads the net. */
  private int addStage(int net, IntList pins) {
    int first = network.gateCount();
    int buffered = net;
    for (GateModel model : stage) {
      buffered = network.output(network.add(model.cell, Origin.NONE, buffered), 0);
    }
    for (int pin : pins.toIntArray()) {
      network.connect(pin, buffered);
    }
    return network.pin(first, 0);
  }
}
