package synth.timing.incremental;

import static synth.timing.analysis.TimingEdge.node;
import static synth.timing.incremental.SmoothMax.NEVER;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import synth.timing.GateNetwork;
import synth.timing.analysis.Timer;

/**
 * Fits the incremental timer's one class of paths to the full timer's many. Each start gets its
 * latest launch and each endpoint its earliest deadline, which can only be too strict. Where clocks
 * or exceptions differ, starts and then endpoints are eased until they have their true slacks.
 */
final class Calibration {
  /** A smoothing too fine to matter, in ns. */
  private static final double SHARP = 1e-7;

  private final Timer exact;
  private final IncrementalTimer timer;
  private final GateNetwork network;

  Calibration(Timer exact, IncrementalTimer timer) {
    this.exact = exact;
    this.timer = timer;
    network = timer.network();
  }

  static int[] endpoints(Timer exact) {
    IntSet pins = new IntLinkedOpenHashSet();
    exact.forEachCheck((pin, edge, deadline, slack) -> pins.add(pin));
    return pins.toIntArray();
  }

  void run() {
    RequiredTimes tails = timer.tails();
    tails.clearDeadlines();
    exact.forEachCheck((pin, edge, deadline, slack) -> tails.tightenDeadline(pin, edge, deadline));
    Arrays.fill(timer.offsets, 0);
    IntList starts = startNodes();
    timer.refresh(SHARP);
    for (int node : starts.toIntArray()) {
      float arrival = exact.arrival(node / 2, node % 2);
      float own = timer.arrival(node / 2, node % 2);
      timer.offsets[node] = arrival > NEVER && SmoothMax.happens(own) ? arrival - own : NEVER;
    }
    if (exact.isUniform()) {
      return;
    }
    exact
        .namedNets()
        .intStream()
        .filter(
            net -> network.driver(net) != GateNetwork.NONE && network.isLogic(network.driver(net)))
        .distinct()
        .forEach(net -> starts.addAll(IntList.of(node(net, 0), node(net, 1))));
    timer.refresh(SHARP);
    starts.forEach(this::easeStart);
    timer.refresh(SHARP);
    easeEndpoints();
  }

  private IntList startNodes() {
    IntList starts = new IntArrayList();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      boolean launches =
          switch (network.kind(gate)) {
            case INPUT, OPAQUE -> true;
            case CELL ->
                !network.isLogic(gate)
                    && network.cell(gate).arcs().stream().anyMatch(arc -> arc.kind().isClockEdge());
            case OUTPUT, BUS, REMOVED -> false;
          };
      for (int slot = 0; launches && slot < 2 * network.outputCount(gate); slot++) {
        starts.add(node(network.output(gate, slot / 2), slot % 2));
      }
    }
    return starts;
  }

  private void easeStart(int node) {
    float lateness =
        timer.arrival(node / 2, node % 2) + timer.tails().readersDemand(node / 2, node % 2).tail;
    if (SmoothMax.happens(lateness)) {
      timer.offsets[node] -=
          Math.max(0, Math.min(-NEVER, lateness + exact.slack(node / 2, node % 2)));
    }
  }

  /** The true slack of each edge of each endpoint. */
  private Int2DoubleMap slacks() {
    Int2DoubleMap slacks = new Int2DoubleOpenHashMap();
    exact.forEachCheck(
        (pin, edge, deadline, slack) -> slacks.mergeDouble(node(pin, edge), slack, Math::min));
    return slacks;
  }

  void easeLateEndpoints(double share) {
    for (Int2DoubleMap.Entry entry : slacks().int2DoubleEntrySet()) {
      timer
          .tails()
          .shiftDeadline(
              entry.getIntKey() / 2,
              entry.getIntKey() % 2,
              share * Math.max(0, -entry.getDoubleValue()));
    }
  }

  private void easeEndpoints() {
    for (Int2DoubleMap.Entry entry : slacks().int2DoubleEntrySet()) {
      int pin = entry.getIntKey() / 2;
      int edge = entry.getIntKey() % 2;
      int net = network.netOf(pin);
      float lateness =
          timer.arrival(net, edge) + timer.tails().ofEndpoint(pin, edge, timer.slew(net, edge));
      if (SmoothMax.happens(lateness)) {
        timer.tails().shiftDeadline(pin, edge, lateness + entry.getDoubleValue());
      }
    }
  }
}
