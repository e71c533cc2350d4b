package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.opposite;
import static synth.timing.RiseFall.ownerOf;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.gateAt;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.netAt;
import static synth.timing.TimingPoint.ofPin;
import static synth.timing.clocks.ClockTable.UNCLOCKED;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.liberty.LookupTable;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockArrival.Latency;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraint.PathException.Points;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.ExceptionTags;
import synth.timing.exceptions.Rule;
import synth.timing.graph.TimingEdge;

/**
 * Holds the arrivals of one analysis against the capturing edges at every endpoint.
 *
 * <p>A latch captures when it opens. Data that comes later borrows time, with a slack of zero, up
 * to its setup time before the latch closes.
 */
final class EndpointChecks {
  private static final double NOT_BORROWED = -1;

  /** One edge of the data at an endpoint, and what it is held against. */
  private record End(int point, int edge, CheckKind kind, ClockArrival capture, double margin) {}

  private final PathSearch.Request request;
  private final TimingContext context;
  private final GateNetwork network;
  private final ClockTable clocks;
  private final MinMax analysis;
  private final ExceptionTags exceptions;
  private final TaggedArrivals arrivals;
  private final PortDelays portDelays;
  private final List<TimingCheck> checks = new ArrayList<>();
  private @Nullable List<Attribute> borrowLimits;

  private EndpointChecks(PathSearch.Request request, TaggedArrivals arrivals) {
    this.request = request;
    this.arrivals = arrivals;
    context = request.context();
    analysis = request.analysis();
    exceptions = request.tags();
    network = context.network;
    clocks = context.clocks;
    portDelays = context.portDelays(analysis);
  }

  /** Every check that some constraint makes. */
  static List<TimingCheck> of(PathSearch.Request request, TaggedArrivals arrivals) {
    EndpointChecks finder = new EndpointChecks(request, arrivals);
    GateNetwork network = finder.network;
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.isCell(gate) && !network.isLogic(gate)) {
        finder.checkCell(gate);
      } else if (network.kind(gate) == Kind.OUTPUT || network.kind(gate) == Kind.OPAQUE) {
        for (int input = 0; input < network.inputCount(gate); input++) {
          finder.checkOutput(ofPin(network.pin(gate, input)));
        }
      }
    }
    finder.context.exceptions.innerEnds().forEach(finder::checkOutput);
    GatingChecks.of(finder.context, finder.analysis).forEach(finder::checkGating);
    finder.checkData();
    return finder.checks;
  }

  private void checkOutput(int point) {
    for (PortDelays.External delay : portDelays.after(point)) {
      CheckKind kind =
          delay.given() != null || context.names.leadsOutside(point)
              ? CheckKind.OUTPUT
              : CheckKind.PATH_DELAY;
      for (ClockArrival clock : portDelays.clocksOf(delay)) {
        check(new End(point, delay.dataEdge(), kind, clock, analysis.sign() * delay.time()));
      }
    }
  }

  private void checkCell(int gate) {
    for (TimingArc arc : context.arcs.checks(gate, analysis)) {
      CheckKind kind = kindOf(arc.kind(), analysis);
      if (kind == CheckKind.NONE) {
        continue;
      }
      int point = ofPin(network.pin(gate, arc.to().index()));
      int clockPin = network.pin(gate, arc.from().index());
      boolean asynchronous = kind == CheckKind.RECOVERY || kind == CheckKind.REMOVAL;
      for (ClockArrival clock :
          context.clockNetwork(analysis).atRegister(clockPin, clockEdgeOf(arc))) {
        // Nobody has said that a reset is timed against the implied clock.
        boolean assumed =
            asynchronous && clock.edge() != UNCLOCKED && !clocks.isDefined(clock.edge());
        for (int edge = RISE; edge <= FALL && !assumed; edge++) {
          if ((edge == RISE ? arc.rise() : arc.fall()) != null) {
            double margin =
                checkTime(context, analysis, gate, arc, edge, clock)
                    * context.derates.ofGate(gate, Scope.CELL_CHECK, Scope.DATA, edge, analysis);
            check(new End(point, edge, kind, clock, margin));
          }
        }
      }
    }
  }

  /** The check that a kind of arc makes in an analysis. */
  static CheckKind kindOf(TimingArc.Kind kind, MinMax analysis) {
    boolean late = analysis == MinMax.MAX;
    return switch (kind) {
      case SETUP_RISING, SETUP_FALLING -> late ? CheckKind.SETUP : CheckKind.NONE;
      case RECOVERY_RISING, RECOVERY_FALLING -> late ? CheckKind.RECOVERY : CheckKind.NONE;
      case HOLD_RISING, HOLD_FALLING -> late ? CheckKind.NONE : CheckKind.HOLD;
      case REMOVAL_RISING, REMOVAL_FALLING -> late ? CheckKind.NONE : CheckKind.REMOVAL;
      default -> CheckKind.NONE;
    };
  }

  static int clockEdgeOf(TimingArc arc) {
    return arc.kind().isAtRisingClock() ? RISE : FALL;
  }

  /** The library's time for a check on one edge of the data, under one clock. */
  static float checkTime(
      TimingContext context,
      MinMax analysis,
      int gate,
      TimingArc arc,
      int edge,
      ClockArrival clock) {
    GateNetwork network = context.network;
    LookupTable table = Objects.requireNonNull(edge == RISE ? arc.rise() : arc.fall());
    return table.at(
        context.captureSlew(
            clock, network.pin(gate, arc.from().index()), clockEdgeOf(arc), analysis),
        context.delays(analysis).slew(slot(network.input(gate, arc.to().index()), edge)),
        context.delays(analysis).relatedLoad(table, gate, edge));
  }

  private void checkGating(GatingChecks.Check gating) {
    CheckKind kind = analysis == MinMax.MAX ? CheckKind.GATING_SETUP : CheckKind.GATING_HOLD;
    check(new End(gating.enable(), gating.edge(), kind, gating.clock(), gating.margin()));
  }

  /** The related pin's arrivals in the other analysis stand in for a clock. */
  private void checkData() {
    TaggedArrivals related = null;
    PathSearch.Request other = null;
    Map<List<Object>, Constraint.DataCheck> last = new LinkedHashMap<>();
    context.constraints.all(Constraint.DataCheck.class).stream()
        .filter(each -> each.minMax().includes(analysis))
        .forEach(each -> last.put(List.of(each.from(), each.to(), each.clock()), each));
    for (Constraint.DataCheck given : last.values()) {
      if (related == null || other == null) {
        other = PathSearch.Request.of(context, analysis.opposite());
        related = new TaggedArrivals(other, Map.of());
      }
      for (int from : slotsOf(given.from())) {
        int fromSlot = slot(netAt(network, ownerOf(from)), edgeOf(from));
        for (int entry = related.first(fromSlot);
            entry != TaggedArrivals.NONE;
            entry = related.next(entry)) {
          int clockEdge = other.tags().launch(related.tag(entry)).clock().edge();
          if (given.clock().isEmpty()
              || clocks.find(given.clock()) == ClockTable.clockOf(clockEdge)) {
            Latency latency = new Latency(0, related.time(entry));
            ClockArrival clock = ClockArrival.ideal(clockEdge, latency, latency);
            slotsOf(given.to())
                .forEach(
                    to ->
                        check(
                            new End(
                                ownerOf(to), edgeOf(to), CheckKind.DATA, clock, given.margin())));
          }
        }
      }
    }
  }

  private IntList slotsOf(Points points) {
    return IntArrayList.toList(
        context
            .names
            .points(points.targets())
            .intStream()
            .flatMap(point -> IntStream.of(slot(point, RISE), slot(point, FALL)))
            .filter(slot -> points.edges().includes(edgeOf(slot))));
  }

  private void check(End end) {
    int net = netAt(network, end.point);
    if (!context.arcs.isActive(end.point)
        || context.constants.lacks(end.point, end.edge)
        || (isPin(end.point) && context.exceptions.isCutAfter(net))) {
      return;
    }
    for (int entry = arrivals.first(slot(net, end.edge));
        entry != TaggedArrivals.NONE;
        entry = arrivals.next(entry)) {
      int tag = arrivals.tag(entry);
      tag = isPin(end.point) ? exceptions.pass(tag, end.point, end.edge) : tag;
      if (tag != ExceptionTags.FALSE_PATH) {
        ExceptionTags.Match match = exceptions.match(tag, end.point, end.edge, end.capture.edge());
        if (match.isWanted()) {
          check(end, entry, exceptions.launch(tag).clock(), match);
        }
      }
    }
  }

  private void check(End end, int entry, ClockArrival launch, ExceptionTags.Match match) {
    PathException exception = match.governing() == null ? null : match.governing().given();
    boolean isDelay = exception != null && exception.kind() == PathException.Kind.DELAY;
    int launchEdge = launchingEdge(launch.edge(), end);
    boolean clocked = !clocks.lacksClock(launchEdge) && !clocks.lacksClock(end.capture.edge());
    if ((exception != null && exception.kind() == PathException.Kind.FALSE_PATH)
        || !(clocked || isDelay)
        || (clocked && clocks.areApart(launchEdge, end.capture.edge()))) {
      if (request.withUnconstrained()) {
        checks.add(TimingCheck.unconstrained(end.point, entry, end.capture, exception, analysis));
      }
      return;
    }
    int sign = analysis.sign();
    double window =
        exception != null && isDelay ? exception.value() : window(launchEdge, end, match);
    ClockArrival capture = end.capture;
    // Between two ports neither clock's path lies in the design.
    boolean outside = launch.net() == GateNetwork.NONE && capture.net() == GateNetwork.NONE;
    double pessimism = outside ? 0 : launch.pessimismWith(capture, analysis);
    if (exception != null && exception.flags().contains(PathException.Flag.IGNORE_CLOCK_LATENCY)) {
      // The same latency at both ends is none.
      capture = capture.withLatency(launch.launch(), launch.launch());
      pessimism = 0;
    }
    double uncertainty =
        context.clockPoints.uncertainty(
            launchEdge,
            lendsTime(end) ? opposite(capture.edge()) : capture.edge(),
            capture,
            analysis);
    double closing = window + capture.capture().total() - sign * (uncertainty - pessimism);
    double required = closing - sign * end.margin;
    double arrival = arrivals.time(entry);
    double borrowed = NOT_BORROWED;
    if (lendsTime(end) && !isDelay) {
      double opening = closing - clocks.pulseBefore(capture.edge()) + openingSkew(end);
      required = Math.min(required, opening + borrowLimit(end));
      borrowed = Math.min(arrival, required) - opening;
      required = Math.min(required, Math.max(arrival, opening));
    }
    checks.add(
        new TimingCheck(
            end.point,
            entry,
            end.kind,
            capture,
            exception,
            window,
            end.margin,
            uncertainty,
            pessimism,
            required,
            borrowed,
            analysis == MinMax.MAX ? required - arrival : arrival - required));
  }

  /**
   * An input without a clock is taken to change as the capturing clock rises. That is no ground for
   * a hold time inside the design, or for timing a reset.
   */
  private int launchingEdge(int edge, End end) {
    boolean assumed =
        edge != UNCLOCKED
            && clocks.lacksClock(edge)
            && (end.kind == CheckKind.SETUP
                || end.kind == CheckKind.GATING_SETUP
                || end.kind == CheckKind.OUTPUT);
    return assumed
        ? ClockTable.edge(ClockTable.clockOf(end.capture.edge()), /* rising= */ true)
        : edge;
  }

  /** The time from the launching edge to the capturing one, after any multicycle path. */
  private double window(int launch, End end, ExceptionTags.Match match) {
    int capture = end.capture.edge();
    ClockTable.Relation relation = clocks.relation(launch, capture);
    double window = analysis == MinMax.MAX ? relation.setup() : relation.hold();
    if (end.kind == CheckKind.DATA) {
      // Two data pins are compared within one cycle.
      window = relation.hold() - (analysis == MinMax.MAX ? 0 : clocks.period(launch));
    } else if (end.kind == CheckKind.GATING_HOLD) {
      int opening = opposite(capture);
      window = clocks.relation(launch, opening).longest() - clocks.pulseBefore(opening);
    }
    Rule setup = match.setupCycles();
    if (setup != null) {
      window +=
          (setup.value(MinMax.MAX) - 1)
              * clocks.period(setup.countsLaunchCycles(MinMax.MAX) ? launch : capture);
    }
    Rule hold = analysis == MinMax.MIN ? match.governing() : null;
    if (hold != null) {
      window -=
          hold.value(MinMax.MIN)
              * clocks.period(hold.countsLaunchCycles(MinMax.MIN) ? launch : capture);
    }
    return window;
  }

  private boolean lendsTime(End end) {
    return end.kind == CheckKind.SETUP
        && context.graph.isLatch(gateAt(network, end.point))
        && clocks.period(end.capture.edge()) > 0;
  }

  /** How much more latency the edge that opens a latch has than the one that closes it. */
  private double openingSkew(End end) {
    int gate = gateAt(network, end.point);
    for (TimingEdge each : context.arcs.timingEdges(gate, analysis)) {
      if (each.launches()) {
        for (ClockArrival clock :
            context.clockNetwork(analysis).at(each.fromPoint(network, gate), each.fromEdge())) {
          if (clock.edge() == opposite(end.capture.edge())) {
            return clock.capture().total() - end.capture.capture().total();
          }
        }
      }
    }
    return 0;
  }

  /** A limit on a latch or its pins overrides one on its clock. */
  private double borrowLimit(End end) {
    if (borrowLimits == null) {
      borrowLimits = context.constraints.attributes(Attribute.Kind.MAX_TIME_BORROW, analysis);
    }
    double ofClock = Double.POSITIVE_INFINITY;
    double own = Double.NaN;
    for (Attribute limit : borrowLimits) {
      if (clocks.among(limit.targets()).get(ClockTable.clockOf(end.capture.edge()))) {
        ofClock = limit.value();
      } else if (context
          .names
          .points(limit.targets())
          .intStream()
          .anyMatch(point -> gateAt(network, point) == gateAt(network, end.point))) {
        own = limit.value();
      }
    }
    return Double.isNaN(own) ? ofClock : own;
  }
}
