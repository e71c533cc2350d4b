package synth.timing.analysis;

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

  PathTracer(TimingContext analysis, DelayCalculator delays, TaggedArrivals arrivals) {
    this.delays = delays;
    this.arrivals = arrivals;
    network = analysis.network();
    clocks = analysis.clocks();
    for (SignalName signal : network.source().annotations(SignalName.class)) {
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
      int net = arrivals.nodeOf(entry) / 2;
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
        real ? clocks.get(edge / 2).name() : "", edge % 2 == 0, time, clocks.latency(edge));
  }

  private Point point(int gate, String pin, int entry, double origin) {
    int node = arrivals.nodeOf(entry);
    return new Point(
        network.origin(gate).name(),
        pin,
        network.isCell(gate) ? network.cell(gate).name() : "",
        signals.getOrDefault(node / 2, ""),
        network.origin(gate).location(),
        node % 2 == TimingEdge.RISE,
        origin + arrivals.time(entry),
        delays.slew(node),
        delays.load(node),
        network.fanout(node / 2));
  }
}
