package synth.gateopt.tune.fanout;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import synth.gateopt.tune.edit.MoveEvaluator;
import synth.ir.Origin;
import synth.liberty.Pin;
import synth.timing.BoundingBox;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.NldmTable;
import synth.timing.wires.PlacedWires;

/**
 * Gives each net with very many readers a plain balanced tree, with readers of like criticality, or
 * near each other if they are placed, side by side. That makes the first timing meaningful, and
 * every later move small.
 */
public final class HighFanoutTrees {
  private static final int BRANCHING = 64;
  private static final int LEAST_FANOUT = 96;

  /** The most readers of one repeater in a tree that is built for design rules alone. */
  private static final int MOST_READERS = 200;

  /** The share of a limit on slew or load that such a tree uses, as its readers are not alike. */
  private static final double FILL = 0.9;

  private final MoveEvaluator evaluator;
  private final GateNetwork network;
  private final List<GateModel> stage;
  private final int branching;

  /** Each branch is driven by a stage: a buffer, or two inverters. */
  private HighFanoutTrees(MoveEvaluator evaluator, List<GateModel> stage, int branching) {
    this.evaluator = evaluator;
    this.stage = stage;
    this.branching = branching;
    network = evaluator.network();
  }

  /** The stages that the library offers, by rising area. */
  private static List<List<GateModel>> stages(MoveEvaluator evaluator) {
    List<GateModel> buffers = evaluator.equivalents().buffers();
    List<GateModel> inverters = evaluator.equivalents().inverters();
    return buffers.isEmpty()
        ? inverters.stream().map(last -> List.of(inverters.get(0), last)).toList()
        : buffers.stream().map(List::of).toList();
  }

  /** Buffers the network of a freshly timed evaluator, and tells whether its timer is now stale. */
  public static boolean build(MoveEvaluator evaluator) {
    if (evaluator.equivalents().inverters().isEmpty()) {
      return false;
    }
    List<List<GateModel>> stages = stages(evaluator);
    double limit = Math.max(2, evaluator.timer().environment().designLimits().fanout());
    HighFanoutTrees trees =
        new HighFanoutTrees(
            evaluator, stages.get(stages.size() / 3), (int) Math.min(BRANCHING, limit));
    GateNetwork network = evaluator.network();
    int gatesBefore = network.gateCount();
    for (int net = network.netCount() - 1; net >= 0; net--) {
      if (network.fanout(net) > Math.min(LEAST_FANOUT, limit)
          && evaluator.dontTouch().canBuffer(net)) {
        trees.split(net);
      }
    }
    return network.gateCount() > gatesBefore;
  }

  /**
   * Gives the smallest tree that keeps the design rules to those of some nets that need more than
   * two repeaters. It leaves the timer stale.
   */
  public static void splitOverloaded(MoveEvaluator evaluator, IntList nets) {
    List<List<GateModel>> stages = stages(evaluator);
    for (int net : nets.toIntArray()) {
      stages.stream()
          .map(
              stage ->
                  new HighFanoutTrees(
                      evaluator,
                      stage,
                      capacity(evaluator.timer(), stage.get(stage.size() - 1), net)))
          .filter(trees -> trees.branching > 1)
          .min(Comparator.comparingDouble(HighFanoutTrees::areaPerReader))
          .filter(trees -> evaluator.network().fanout(net) > 2 * trees.branching)
          .ifPresent(trees -> trees.split(net));
    }
  }

  private double areaPerReader() {
    return stage.stream().mapToDouble(model -> model.area).sum() / (branching - 1);
  }

  /** How many average readers of a net a repeater can drive within the limits. */
  private static int capacity(IncrementalTimer timer, GateModel repeater, int net) {
    int fanout = timer.network().fanout(net);
    float load = Math.max(timer.load(net, RISE), timer.load(net, FALL)) / fanout;
    Pin.Limits limits = repeater.limits[1].tighten(timer.environment().designLimits());
    double slewLimit = Math.min(limits.transition(), timer.rules().limits(net).transition());
    float inputSlew =
        (float) Math.min(slewLimit, Math.max(timer.slew(net, RISE), timer.slew(net, FALL)));
    double most =
        Math.min(
            limits.fanout() * fanout / timer.fanoutLoad(net), FILL * limits.capacitance() / load);
    int readers = (int) Math.min(MOST_READERS, most);
    NldmTable.Lookup lookup = new NldmTable.Lookup();
    for (NldmTable table : repeater.tables) {
      for (; readers > 1; readers -= 1 + readers / 16) {
        table.lookUp(inputSlew, readers * load, lookup);
        if (lookup.slew <= FILL * slewLimit) {
          break;
        }
      }
    }
    return readers;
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
      int[] ordered = pins.toIntArray();
      if (evaluator.timer().placedWires() != null) {
        SinkClusters.sort(network, ordered, groups);
      }
      IntList above = new IntArrayList();
      for (int group = 0; group < groups; group++) {
        above.add(
            addStage(
                net,
                Arrays.copyOfRange(
                    ordered,
                    SinkClusters.start(group, groups, ordered.length),
                    SinkClusters.start(group + 1, groups, ordered.length))));
      }
      pins = above;
    }
  }

  /** Puts pins behind a buffer, and returns the pin by which that reads the net. */
  private int addStage(int net, int[] pins) {
    int first = network.gateCount();
    int buffered = net;
    for (GateModel model : stage) {
      buffered = network.output(network.add(model.cell, Origin.NONE, buffered), 0);
    }
    for (int pin : pins) {
      network.connect(pin, buffered);
    }
    PlacedWires wires = evaluator.timer().placedWires();
    if (wires != null) {
      BoundingBox readers = wires.geometry().box(buffered);
      for (int gate = first; gate < network.gateCount(); gate++) {
        network.placement().move(gate, readers.centreX(), readers.centreY());
      }
    }
    return network.pin(first, 0);
  }
}
