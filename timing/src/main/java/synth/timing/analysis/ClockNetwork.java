package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.netAt;
import static synth.timing.TimingPoint.ofPin;
import static synth.timing.TimingPoint.pinOf;
import static synth.timing.clocks.ClockTable.UNCLOCKED;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.liberty.LibraryCell;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockArrival.Latency;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.Derivation;
import synth.timing.constraints.MinMax;
import synth.timing.graph.TimingEdge;

/** Traces the clocks from their sources, to tell which clock edges reach each pin, and how late. */
final class ClockNetwork {
  private final TimingContext context;
  private final GateNetwork network;
  private final ClockTable clocks;
  private final ClockPoints points;
  private final MinMax analysis;
  private final boolean withDelays;

  /** The trace before this one, which has the arrivals of the masters of generated clocks. */
  private final @Nullable ClockNetwork earlier;

  private final Int2ObjectMap<List<ClockArrival>> bySlot = new Int2ObjectOpenHashMap<>();
  private final BitSet clockNets = new BitSet();
  private final Map<Integer, List<ClockArrival>> implied = new HashMap<>();

  private ClockNetwork(
      TimingContext context, MinMax analysis, boolean withDelays, @Nullable ClockNetwork earlier) {
    this.context = context;
    this.analysis = analysis;
    this.withDelays = withDelays;
    this.earlier = earlier;
    network = context.network;
    clocks = context.clocks;
    points = context.clockPoints;
    for (int gate : clocks.count() == 1 ? new int[0] : context.graph.order()) {
      trace(gate);
    }
  }

  /** The clocks with no delay in any gate, which is right unless some are propagated. */
  static ClockNetwork ideal(TimingContext context, MinMax analysis) {
    return new ClockNetwork(context, analysis, /* withDelays= */ false, null);
  }

  /** Each round settles one more generation of generated clocks. */
  static ClockNetwork propagated(TimingContext context, MinMax analysis) {
    int generations =
        IntStream.range(0, context.clocks.count()).map(context.clocks::generation).max().orElse(0);
    ClockNetwork last = new ClockNetwork(context, analysis, /* withDelays= */ true, null);
    for (int round = 0; round < generations; round++) {
      last = new ClockNetwork(context, analysis, /* withDelays= */ true, last);
    }
    return last;
  }

  private void trace(int gate) {
    if (readsClock(gate)) {
      for (int input = 0;
          network.kind(gate) == Kind.BUS && input < network.inputCount(gate);
          input++) {
        for (int edge = RISE;
            edge <= FALL && context.graph.follows(network.pin(gate, input));
            edge++) {
          for (ClockArrival clock : at(ofPin(network.pin(gate, input)), edge)) {
            merge(slot(network.output(gate, 0), edge), clock);
          }
        }
      }
      context.arcs.timingEdges(gate, MinMax.MAX).forEach(timingEdge -> pass(gate, timingEdge));
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      int net = network.output(gate, output);
      for (int edge = RISE; edge <= FALL && points.isMarked(net); edge++) {
        List<ClockArrival> beyond = cross(net, edge);
        bySlot.remove(slot(net, edge));
        for (ClockArrival clock : beyond) {
          merge(slot(net, edge), clock);
        }
        clockNets.set(
            net, bySlot.containsKey(slot(net, RISE)) || bySlot.containsKey(slot(net, FALL)));
      }
    }
  }

  boolean readsClock(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      if (clockNets.get(network.input(gate, input))
          || points.isMarked(ofPin(network.pin(gate, input)))) {
        return true;
      }
    }
    return false;
  }

  private void pass(int gate, TimingEdge timingEdge) {
    int from = timingEdge.fromPoint(network, gate);
    if (timingEdge.arc().kind() != TimingArc.Kind.COMBINATIONAL
        || (isPin(from) && !context.graph.follows(pinOf(from)))) {
      return;
    }
    for (ClockArrival clock : at(from, timingEdge.fromEdge())) {
      merge(
          slot(timingEdge.toNet(network, gate), timingEdge.toEdge()),
          withDelays && clock.propagated() ? delayed(clock, gate, timingEdge) : clock);
    }
  }

  private ClockArrival delayed(ClockArrival clock, int gate, TimingEdge timingEdge) {
    return clock.delayed(
        timingEdge.toNet(network, gate),
        delay(gate, timingEdge, analysis, analysis),
        delay(gate, timingEdge, points.captureCorner(analysis), analysis.opposite()));
  }

  /** The worst delay in a corner of the timing edges that are parallel to one. */
  private float delay(int gate, TimingEdge like, MinMax corner, MinMax earlyLate) {
    float worst = earlyLate.never();
    for (TimingEdge each : context.arcs.timingEdges(gate, corner)) {
      if (each.fromPoint(network, gate) == like.fromPoint(network, gate)
          && each.toNet(network, gate) == like.toNet(network, gate)
          && each.fromEdge() == like.fromEdge()
          && each.toEdge() == like.toEdge()) {
        worst =
            earlyLate.worse(worst, context.delays(corner).of(gate, each, Scope.CLOCK, earlyLate));
      }
    }
    return Float.isFinite(worst) ? worst : 0;
  }

  private void merge(int slot, ClockArrival clock) {
    clockNets.set(ownerOf(slot));
    List<ClockArrival> known = bySlot.computeIfAbsent(slot, unused -> new ArrayList<>());
    for (int index = 0; index < known.size(); index++) {
      ClockArrival other = known.get(index);
      if (other.edge() == clock.edge()
          && Double.compare(other.uncertainty(), clock.uncertainty()) == 0) {
        known.set(index, worse(other, clock));
        return;
      }
    }
    known.add(clock);
  }

  private ClockArrival worse(ClockArrival first, ClockArrival second) {
    int sign = analysis.sign();
    ClockArrival launching =
        sign * second.launch().total() > sign * first.launch().total() ? second : first;
    ClockArrival capturing =
        sign * second.capture().total() < sign * first.capture().total() ? second : first;
    return launching.withLatency(launching.launch(), capturing.capture());
  }

  /** The clock edges that go on from a marked point. Those defined there replace all others. */
  private List<ClockArrival> cross(int point, int edge) {
    Stream<ClockArrival> arriving =
        points.definedAt(point).isEmpty()
            ? onNet(netAt(network, point), edge).stream()
            : points
                .definedAt(point)
                .intStream()
                .mapToObj(clock -> start(slot(clock, edge), point));
    return arriving
        .filter(clock -> context.arcs.isActive(point))
        .flatMap(clock -> points.beyond(point, edge, clock, analysis).stream())
        .map(clock -> points.definedAt(point).isEmpty() ? clock : driven(clock, point, edge))
        .toList();
  }

  private ClockArrival start(int clockEdge, int point) {
    ClockArrival master = masterArrival(clockEdge, point);
    if (master == null) {
      return points.atOrigin(clockEdge, Latency.NONE, Latency.NONE, analysis);
    }
    return points
        .atOrigin(
            clockEdge,
            new Latency(master.launch().total(), 0),
            new Latency(master.capture().total(), 0),
            analysis)
        .after(master);
  }

  /** A clock at its source. A port's driver delays it if it is propagated. */
  private ClockArrival driven(ClockArrival clock, int point, int edge) {
    if (!withDelays
        || !clock.propagated()
        || isPin(point)
        || network.kind(network.driver(point)) != Kind.INPUT) {
      return clock.atSource(point);
    }
    int slot = slot(point, edge);
    return clock.delayed(
        point,
        context.delays(analysis).ofSource(slot, Scope.CLOCK, analysis),
        context
            .delays(points.captureCorner(analysis))
            .ofSource(slot, Scope.CLOCK, analysis.opposite()));
  }

  /** How a propagated master makes an edge of a generated clock at its source, if it does. */
  private @Nullable ClockArrival masterArrival(int clockEdge, int point) {
    Derivation derivation = clocks.get(ClockTable.clockOf(clockEdge)).derivation();
    if (earlier == null || derivation == null) {
      return null;
    }
    SourceSearch search = earlier.new SourceSearch(derivation);
    ClockArrival found =
        isPin(point)
            ? search.at(pinOf(point), edgeOf(clockEdge))
            : search.behind(point, edgeOf(clockEdge));
    return found != null && found.propagated() ? found : null;
  }

  /** Looks back from a generated clock's source, through gates and registers, for its master. */
  private final class SourceSearch {
    private final int master;
    private final boolean throughRegisters;
    private final Int2ObjectMap<Optional<ClockArrival>> known = new Int2ObjectOpenHashMap<>();

    SourceSearch(Derivation derivation) {
      master = clocks.find(derivation.master());
      throughRegisters = !derivation.combinational();
    }

    @Nullable ClockArrival at(int pin, int edge) {
      int net = network.netOf(pin);
      return Stream.concat(
              ClockNetwork.this.at(ofPin(pin), edge).stream(), onNet(net, edge).stream())
          .filter(clock -> ClockTable.clockOf(clock.edge()) == master)
          .reduce(ClockNetwork.this::worse)
          .orElseGet(() -> Net.isConstant(net) || clockNets.get(net) ? null : behind(net, edge));
    }

    @Nullable ClockArrival behind(int net, int edge) {
      if (known.putIfAbsent(slot(net, edge), Optional.empty()) == null) {
        int gate = network.driver(net);
        List<ClockArrival> ways = new ArrayList<>();
        for (int input = 0;
            network.kind(gate) == Kind.BUS && input < network.inputCount(gate);
            input++) {
          Optional.ofNullable(at(network.pin(gate, input), edge)).ifPresent(ways::add);
        }
        for (TimingEdge each : context.arcs.timingEdges(gate, MinMax.MAX)) {
          int from = each.fromPoint(network, gate);
          if (each.toNet(network, gate) == net
              && each.toEdge() == edge
              && isPin(from)
              && (each.launches() ? throughRegisters : context.graph.follows(pinOf(from)))) {
            Optional.ofNullable(at(pinOf(from), each.fromEdge()))
                .filter(ClockArrival::propagated)
                .ifPresent(clock -> ways.add(delayed(clock, gate, each)));
          }
        }
        known.put(slot(net, edge), ways.stream().reduce(ClockNetwork.this::worse));
      }
      return known.get(slot(net, edge)).orElse(null);
    }
  }

  private List<ClockArrival> onNet(int net, int edge) {
    return clockNets.get(net) ? bySlot.getOrDefault(slot(net, edge), List.of()) : List.of();
  }

  boolean carriesClock(int net) {
    return clockNets.get(net);
  }

  /** The edges of the defined clocks that cause an edge at a point. */
  List<ClockArrival> at(int point, int edge) {
    return isPin(point) && points.isMarked(point)
        ? cross(point, edge)
        : onNet(netAt(network, point), edge);
  }

  /** The same for a register's clock pin, which has at least the implied clock or none. */
  List<ClockArrival> atRegister(int pin, int edge) {
    List<ClockArrival> found = at(ofPin(pin), edge);
    if (!found.isEmpty()) {
      return found;
    } else if (clocks.impliedClock() == UNCLOCKED) {
      return List.of(ClockArrival.UNCLOCKED);
    }
    int clockEdge =
        ClockTable.edge(clocks.impliedClock(), (edge == RISE) != isInverted(network.netOf(pin)));
    return implied.computeIfAbsent(
        clockEdge, unused -> List.of(ClockArrival.ideal(clockEdge, Latency.NONE, Latency.NONE)));
  }

  /** A clock edge as the world outside the ports sees it. */
  ClockArrival outside(int clockEdge) {
    if (!clocks.isDefined(clockEdge)) {
      return ClockArrival.ideal(clockEdge, Latency.NONE, Latency.NONE);
    }
    IntList sources = context.names.points(clocks.get(ClockTable.clockOf(clockEdge)).sources());
    return sources.isEmpty()
        ? points.atOrigin(clockEdge, Latency.NONE, Latency.NONE, analysis)
        : start(clockEdge, sources.getInt(0));
  }

  /** Whether an odd number of inverters leads to a net from where the implied clock starts. */
  private boolean isInverted(int net) {
    boolean inverted = false;
    for (int gate = network.driver(net); gate != GateNetwork.NONE; ) {
      boolean gating = network.isCell(gate) && network.cell(gate).has(LibraryCell.Mark.CLOCK_GATE);
      int next = GateNetwork.NONE;
      for (int input = 0; input < network.inputCount(gate); input++) {
        int pin = network.pin(gate, input);
        if (context.graph.follows(pin) && (gating || network.inputCount(gate) == 1)) {
          next = network.driver(network.netOf(pin));
        }
      }
      inverted ^= network.isCell(gate) && network.cell(gate).isInverter();
      gate = next;
    }
    return inverted;
  }
}
