package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.gateAt;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.ir.annotation.SignalName;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockArrival.Latency;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.MinMax;

/** Follows checks back to where their paths start, worst first, and names what lies on the way. */
final class PathTracer {
  /**
   * The end of a path, from an entry on.
   *
   * @param loss how much less bad the worst path that ends so is than the check's worst
   * @param delay from this entry to the next
   */
  private record Suffix(
      TimingCheck check, int entry, double loss, float delay, @Nullable Suffix rest) {
    double slack() {
      // Data that still comes after a latch opens only borrows less.
      return check.slack()
          + Math.max(0, loss - (check.slack() == 0 ? Math.max(0, check.borrowed()) : 0));
    }
  }

  private final TimingContext context;
  private final GateNetwork network;
  private final MinMax analysis;
  private final DelayCalculator delays;
  private final TaggedArrivals arrivals;
  private final Int2ObjectMap<String> signals = new Int2ObjectOpenHashMap<>();
  private final Comparator<Suffix> worstFirst;

  PathTracer(PathSearch search) {
    context = search.request().context();
    analysis = search.request().analysis();
    arrivals = search.arrivals();
    network = context.network;
    delays = context.delays(analysis);
    for (SignalName signal : network.annotations(SignalName.class)) {
      for (int bit = 0; bit < signal.value().width(); bit++) {
        signals.putIfAbsent(signal.value().get(bit), signal.bitName(bit));
      }
    }
    worstFirst = Comparator.comparingDouble(Suffix::slack).thenComparingDouble(this::tieBreak);
  }

  /** Of equal slacks the one that borrows most comes first, or the worst unconstrained arrival. */
  private double tieBreak(Suffix suffix) {
    TimingCheck check = suffix.check;
    return check.kind() == CheckKind.NONE
        ? suffix.loss - analysis.sign() * arrivals.time(check.entry())
        : suffix.loss - Math.max(0, check.borrowed());
  }

  List<TimingPath> worst(List<TimingCheck> checks, int count, int perEndpoint) {
    Int2ObjectMap<List<Suffix>> byEndpoint = new Int2ObjectLinkedOpenHashMap<>();
    for (TimingCheck check : checks) {
      byEndpoint
          .computeIfAbsent(check.point(), unused -> new ArrayList<>())
          .add(new Suffix(check, check.entry(), 0, 0, null));
    }
    byEndpoint.values().forEach(ends -> ends.sort(worstFirst));
    return byEndpoint.values().stream()
        .sorted(Comparator.comparing(ends -> ends.get(0), worstFirst))
        .limit(count)
        .flatMap(ends -> complete(ends, Math.min(count, perEndpoint)).stream())
        .sorted(worstFirst)
        .limit(count)
        .map(this::describe)
        .toList();
  }

  /** The worst whole paths to one endpoint. Each leaves the ways that it did not take for later. */
  private List<Suffix> complete(List<Suffix> ends, int count) {
    PriorityQueue<Suffix> pending = new PriorityQueue<>(worstFirst);
    IntSet entries = new IntOpenHashSet();
    ends.stream().filter(end -> entries.add(end.entry)).limit(count).forEach(pending::add);
    List<Suffix> paths = new ArrayList<>();
    while (paths.size() < count && !pending.isEmpty()) {
      Suffix path = pending.remove();
      for (int before = arrivals.predecessor(path.entry);
          before != TaggedArrivals.NONE;
          before = arrivals.predecessor(before)) {
        if (count > 1) {
          pending.addAll(otherWaysInto(path, before));
        }
        path =
            new Suffix(
                path.check,
                before,
                path.loss,
                arrivals.time(path.entry) - arrivals.time(before),
                path);
      }
      paths.add(path);
    }
    return paths;
  }

  private List<Suffix> otherWaysInto(Suffix path, int taken) {
    Map<Integer, Float> ways = new TreeMap<>();
    int slot = arrivals.slotOf(path.entry);
    arrivals.forEachLink(
        network.driver(ownerOf(slot)),
        (entry, toSlot, tag, delay) -> {
          if (toSlot == slot && tag == arrivals.tag(path.entry) && entry != taken) {
            ways.merge(entry, delay, (first, second) -> analysis.worse(first, second));
          }
        });
    List<Suffix> others = new ArrayList<>();
    ways.forEach(
        (entry, delay) -> {
          double loss =
              analysis.sign() * (arrivals.time(path.entry) - arrivals.time(entry) - delay);
          others.add(new Suffix(path.check, entry, path.loss + loss, delay, path));
        });
    return others;
  }

  private TimingPath describe(Suffix path) {
    TimingCheck check = path.check;
    ClockArrival launch = arrivals.launchOf(path.entry);
    double origin = check.isPathDelay() ? 0 : context.clocks.time(launch.edge());
    double time = origin + arrivals.time(path.entry);
    List<TimingPath.Point> points = new ArrayList<>();
    for (Suffix step = path; step != null; step = step.rest) {
      int net = ownerOf(arrivals.slotOf(step.entry));
      if (network.kind(network.driver(net)) != Kind.BUS || points.isEmpty()) {
        points.add(point(net, step.entry, time));
      }
      time += step.delay;
    }
    points.add(point(check.point(), check.entry(), time));
    return new TimingPath(
        edge(launch, origin, launch.launch()),
        points,
        edge(check.capture(), origin + check.window(), check.capture().capture()),
        analysis,
        check.kind(),
        check.exception(),
        check.uncertainty(),
        check.pessimism(),
        check.margin(),
        Math.max(0, check.borrowed() - path.loss),
        check.kind() == CheckKind.NONE ? check.required() : time + analysis.sign() * path.slack(),
        path.slack());
  }

  private TimingPath.ClockEdge edge(ClockArrival clock, double time, Latency latency) {
    int edge = clock.edge();
    return new TimingPath.ClockEdge(
        context.clocks.nameAt(edge), ClockTable.isRising(edge), time, latency.total());
  }

  private TimingPath.Point point(int point, int entry, double time) {
    int gate = gateAt(network, point);
    int slot = arrivals.slotOf(entry);
    return new TimingPath.Point(
        network.origin(gate).name(),
        context.names.pinName(point),
        network.isCell(gate) ? network.cell(gate).name() : "",
        signals.getOrDefault(ownerOf(slot), ""),
        network.origin(gate).location(),
        edgeOf(slot) == RISE,
        time,
        delays.slew(slot),
        delays.load(slot),
        network.fanout(ownerOf(slot)),
        ownerOf(slot));
  }
}
