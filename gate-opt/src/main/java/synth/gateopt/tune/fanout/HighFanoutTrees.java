package synth.gateopt.tune.fanout;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.ir.Origin;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;

/**
 * Gives each net with very many readers a plain balanced tree, with readers of like urgency side by
 * side. That makes the first timing meaningful, and every later move small.
 */
public final class HighFanoutTrees {
  private static final int BRANCHING = 64;
  private static final int LEAST_FANOUT = 96;

  private final MoveEvaluator bench;
  private final GateNetwork network;
  private final List<GateModel> stage;
  private final int branching;
  private final int leastFanout;

  private HighFanoutTrees(MoveEvaluator bench) {
    this.bench = bench;
    network = bench.network();
    List<GateModel> buffers = bench.menu().buffers();
    List<GateModel> inverters = bench.menu().inverters();
    stage =
        buffers.isEmpty() ? List.of(inverters.get(0), middle(inverters)) : List.of(middle(buffers));
    double limit = Math.max(2, bench.timer().environment().designLimits().fanout());
    branching = (int) Math.min(BRANCHING, limit);
    leastFanout = (int) Math.min(LEAST_FANOUT, limit);
  }

  private static GateModel middle(List<GateModel> sizes) {
    return sizes.get(sizes.size() / 3);
  }

  /** Buffers the network of a freshly timed bench, and tells whether its timer is now stale. */
  public static boolean build(MoveEvaluator bench) {
    if (bench.menu().inverters().isEmpty()) {
      return false;
    }
    HighFanoutTrees trees = new HighFanoutTrees(bench);
    GateNetwork network = bench.network();
    int gatesBefore = network.gateCount();
    for (int net = network.netCount() - 1; net >= 0; net--) {
      if (network.fanout(net) > trees.leastFanout && bench.freedom().canBuffer(net)) {
        trees.split(net);
      }
    }
    return network.gateCount() > gatesBefore;
  }

  private void split(int net) {
    SortedSinks ranking =
        new SortedSinks(IntList.of(network.readers(net)), bench.timer(), bench.freedom());
    IntList pins = new IntArrayList();
    for (int rank = ranking.fixedCount(); rank < ranking.size(); rank++) {
      pins.add(ranking.pin(rank));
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
