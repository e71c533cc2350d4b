package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import synth.ir.annotation.SignalName;
import synth.timing.GateNetwork;
import synth.timing.analysis.TimingPath.ClockEdge;
import synth.timing.analysis.TimingPath.Point;

/** Follows a check back to where its path starts, and names what lies on the way. */
final class PathTracer {
  private final GateNetwork network;
  private final ClockTable clocks;
  private final DelayCalculator delays;
  private final TaggedArrivals arrivals;
  private final Int2ObjectMap<String> signals = new Int2ObjectOpenHashMap<>();

  PathTracer(TimingContext context, DelayCalculator delays, TaggedArrivals arrivals) {
    this.delays = delays;
    this.arrivals = arrivals;
    network = context.network();
    clocks = context.clocks();
    for (SignalName signal : network.annotations(SignalName.class)) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        signals.putIfAbsent(signal.value().get(bit), signal.bitName(bit));
      }
    }
  }

  TimingPath trace(SetupCheck check) {
    double origin = check.isMaxDelay() ? 0 : clocks.time(check.launchEdge());
    List<Point> points = new ArrayList<>();
    int end = network.gateOf(check.pin());
    String endPin =
        network.isCell(end)
            ? network.cell(end).inputs().get(network.inputOf(check.pin())).name()
            : "";
    points.add(point(end, endPin, check.entry(), origin));
    for (int entry = check.entry();
        entry != TaggedArrivals.NONE;
        entry = arrivals.predecessor(entry)) {
      int net = ownerOf(arrivals.slotOf(entry));
      int gate = network.driver(net);
      if (network.kind(gate) != GateNetwork.Kind.BUS) {
        String pin =
            network.isCell(gate)
                ? network.cell(gate).outputs().get(network.outputOf(net)).name()
                : "";
        points.add(point(gate, pin, entry, origin));
      }
    }
    Collections.reverse(points);
    return new TimingPath(
        edge(check.launchEdge(), origin),
        points,
        edge(check.captureEdge(), origin + check.window()),
        check.isMaxDelay(),
        clocks.uncertainty(check.launchEdge(), check.captureEdge()),
        check.margin(),
        Math.max(0, check.borrowed()),
        origin + check.required(),
        check.slack());
  }

  private ClockEdge edge(int edge, double time) {
    boolean real = edge != ClockTable.UNCLOCKED && clocks.period(edge) > 0;
    return new ClockEdge(
        real ? clocks.get(ClockTable.clockOf(edge)).name() : "",
        ClockTable.isRising(edge),
        time,
        clocks.latency(edge));
  }

  private Point point(int gate, String pin, int entry, double origin) {
    int slot = arrivals.slotOf(entry);
    return new Point(
        network.origin(gate).name(),
        pin,
        network.isCell(gate) ? network.cell(gate).name() : "",
        signals.getOrDefault(ownerOf(slot), ""),
        network.origin(gate).location(),
        edgeOf(slot) == RISE,
        origin + arrivals.time(entry),
        delays.slew(slot),
        delays.load(slot),
        network.fanout(ownerOf(slot)));
  }
}
