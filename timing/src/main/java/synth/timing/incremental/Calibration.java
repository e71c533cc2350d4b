package synth.timing.incremental;

import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;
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
 * Fits the incremental timer's one class of paths to the sign-off timer's many. Each startpoint
 * gets its latest launch and each endpoint its earliest capture, which can only be pessimistic.
 * Where clocks or exceptions differ, startpoints and then endpoints are relaxed until they have
 * their true slacks.
 */
final class Calibration {
  /** A smoothing too fine to matter, in ns. */
  private static final double NO_SMOOTHING = 1e-7;

  private final Timer signoff;
  private final IncrementalTimer timer;
  private final GateNetwork network;

  Calibration(Timer signoff, IncrementalTimer timer) {
    this.signoff = signoff;
    this.timer = timer;
    network = timer.network();
  }

  static int[] endpoints(Timer signoff) {
    IntSet pins = new IntLinkedOpenHashSet();
    signoff.forEachCheck((pin, edge, required, slack) -> pins.add(pin));
    return pins.toIntArray();
  }

  void run() {
    RequiredTimes requiredTimes = timer.requiredTimes();
    requiredTimes.clearEndpoints();
    signoff.forEachCheck(
        (pin, edge, required, slack) -> requiredTimes.constrainEndpoint(pin, edge, required));
    Arrays.fill(timer.offsets, 0);
    IntList starts = startSlots();
    timer.refreshArrivals(NO_SMOOTHING);
    for (int slot : starts.toIntArray()) {
      float arrival = signoff.arrival(ownerOf(slot), edgeOf(slot));
      float own = timer.arrival(ownerOf(slot), edgeOf(slot));
      timer.offsets[slot] = arrival > NEVER && SmoothMax.happens(own) ? arrival - own : NEVER;
    }
    if (signoff.isUniform()) {
      return;
    }
    signoff
        .namedNets()
        .intStream()
        .filter(
            net -> network.driver(net) != GateNetwork.NONE && network.isLogic(network.driver(net)))
        .distinct()
        .forEach(net -> starts.addAll(IntList.of(riseSlot(net), fallSlot(net))));
    timer.refresh(NO_SMOOTHING);
    starts.forEach(this::relaxStart);
    timer.refreshArrivals(NO_SMOOTHING);
    relaxEndpoints();
  }

  private IntList startSlots() {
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
        starts.add(slot(network.output(gate, ownerOf(slot)), edgeOf(slot)));
      }
    }
    return starts;
  }

  private void relaxStart(int slot) {
    int net = ownerOf(slot);
    int edge = edgeOf(slot);
    float slack = timer.requiredTimes().ofReaders(net, edge).required - timer.arrival(net, edge);
    if (SmoothMax.isConstrained(slack)) {
      timer.offsets[slot] -=
          Math.max(0, Math.min(SmoothMax.UNCONSTRAINED, signoff.slack(net, edge) - slack));
    }
  }

  /** The true slack of each edge of each endpoint. */
  private Int2DoubleMap slacks() {
    Int2DoubleMap slacks = new Int2DoubleOpenHashMap();
    signoff.forEachCheck(
        (pin, edge, required, slack) -> slacks.mergeDouble(slot(pin, edge), slack, Math::min));
    return slacks;
  }

  void relaxViolatingEndpoints(double share) {
    for (Int2DoubleMap.Entry entry : slacks().int2DoubleEntrySet()) {
      timer
          .requiredTimes()
          .relaxEndpoint(
              ownerOf(entry.getIntKey()),
              edgeOf(entry.getIntKey()),
              share * Math.max(0, -entry.getDoubleValue()));
    }
  }

  private void relaxEndpoints() {
    for (Int2DoubleMap.Entry entry : slacks().int2DoubleEntrySet()) {
      int pin = ownerOf(entry.getIntKey());
      int edge = edgeOf(entry.getIntKey());
      int net = network.netOf(pin);
      float slack =
          timer.requiredTimes().ofEndpoint(pin, edge, timer.slew(net, edge))
              - timer.arrival(net, edge);
      if (SmoothMax.isConstrained(slack)) {
        timer.requiredTimes().relaxEndpoint(pin, edge, entry.getDoubleValue() - slack);
      }
    }
  }
}
