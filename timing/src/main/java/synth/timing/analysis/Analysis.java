package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.pinOf;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import synth.liberty.TimingArc;
import synth.timing.GateNetwork;
import synth.timing.TimingPoint;
import synth.timing.constraints.Constraint.Derate.Scope;
import synth.timing.constraints.MinMax;
import synth.timing.exceptions.ExceptionTags;
import synth.timing.exceptions.Rule;
import synth.timing.graph.TimingEdge;

/**
 * The longest paths with their setup checks, or the shortest with their hold checks, of a network
 * as it was last timed. Times are in ns. A slack is infinite where no constrained path passes.
 */
public final class Analysis {
  /**
   * The worst check at an endpoint.
   *
   * @param pin for a maximum or minimum delay to a gate's output, a pin that reads it
   * @param clock the name of the capturing clock; empty if there is none
   */
  public record Endpoint(int pin, String name, CheckKind kind, String clock, double slack) {}

  private final TimingContext context;
  private final MinMax minMax;
  private final PathSearch search;
  private final DelayCalculator delays;
  private final List<TimingCheck> driving;
  private float @Nullable [] required;

  /** The checks that pass {@code drivesRequiredTimes} set the slacks of nets. */
  Analysis(PathSearch search, Predicate<TimingCheck> drivesRequiredTimes) {
    this.search = search;
    context = search.request().context();
    minMax = search.request().analysis();
    delays = context.delays(minMax);
    driving = search.checks().stream().filter(drivesRequiredTimes).toList();
  }

  PathSearch search() {
    return search;
  }

  List<TimingCheck> drivingChecks() {
    return driving;
  }

  /** The endpoints that a constrained path reaches, in the order of their gates. */
  public List<Endpoint> endpoints() {
    return PathSearch.worstByEndpoint(search.checks()).stream()
        .map(
            check ->
                new Endpoint(
                    isPin(check.point())
                        ? pinOf(check.point())
                        : context.network.firstReader(check.point()),
                    context.names.nameOf(check.point()),
                    check.kind(),
                    context.clocks.nameAt(check.capture().edge()),
                    check.slack()))
        .toList();
  }

  public double worstSlack() {
    return search.checks().stream()
        .mapToDouble(TimingCheck::slack)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The sum of the negative slacks, one for each endpoint. */
  public double totalNegativeSlack() {
    return PathSearch.worstByEndpoint(search.checks()).stream()
        .mapToDouble(check -> Math.min(0, check.slack()))
        .sum();
  }

  public int violatingEndpoints() {
    return (int)
        PathSearch.worstByEndpoint(search.checks()).stream()
            .filter(check -> check.slack() < 0)
            .count();
  }

  /** The paths that a query selects, worst first. */
  public List<TimingPath> paths(PathQuery query) {
    boolean selects = !query.paths().points().isEmpty();
    PathSearch found =
        selects || query.unconstrained() || query.perEndpoint() > 1
            ? searchAgain(selects ? context.exceptions.query(query.paths()) : null, query)
            : search;
    return new PathTracer(found).worst(found.checks(), query.count(), query.perEndpoint());
  }

  PathSearch searchAgain(@Nullable Rule wanted, PathQuery query) {
    ExceptionTags tags =
        new ExceptionTags(context.exceptions.rules(), minMax, wanted, query.unconstrained());
    return PathSearch.run(
        new PathSearch.Request(
            context, minMax, tags, query.unconstrained(), query.perEndpoint() == 1),
        search.borrowed());
  }

  /** The worst arrival of an edge on a net, from its launching clock edge; infinite if none. */
  public float arrival(int net, int edge) {
    TaggedArrivals arrivals = search.arrivals();
    float worst = minMax.never();
    for (int entry = arrivals.first(slot(net, edge));
        entry != TaggedArrivals.NONE;
        entry = arrivals.next(entry)) {
      worst = minMax.worse(worst, arrivals.time(entry));
    }
    return worst;
  }

  /** The least slack of the paths through an edge on a net. */
  public float slack(int net, int edge) {
    TaggedArrivals arrivals = search.arrivals();
    float[] requiredTimes = required();
    float least = Float.POSITIVE_INFINITY;
    for (int entry = arrivals.first(slot(net, edge));
        entry != TaggedArrivals.NONE;
        entry = arrivals.next(entry)) {
      least = Math.min(least, minMax.sign() * (requiredTimes[entry] - arrivals.time(entry)));
    }
    return least;
  }

  /** The least slack of the paths through a net. */
  public float slack(int net) {
    return Math.min(slack(net, RISE), slack(net, FALL));
  }

  /**
   * The least slack of the paths that go on through a pin. It is exact where they are of one class,
   * and never less than that of its net.
   */
  public float slackThrough(int pin) {
    GateNetwork network = context.network;
    int gate = network.gateOf(pin);
    int net = network.netOf(pin);
    float least = network.isCell(gate) ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY;
    for (TimingEdge edge : context.arcs.timingEdges(gate, minMax)) {
      if (!edge.launches() && edge.fromPoint(network, gate) == TimingPoint.ofPin(pin)) {
        int output = edge.toNet(network, gate);
        float own = arrival(net, edge.fromEdge()) + delays.of(gate, edge, Scope.DATA, minMax);
        float slack =
            slack(output, edge.toEdge()) + minMax.sign() * (arrival(output, edge.toEdge()) - own);
        least = Float.isNaN(slack) ? least : Math.min(least, slack);
      }
    }
    return Math.max(least, slack(net));
  }

  float[] required() {
    if (required == null) {
      MinMax tighter = minMax.opposite();
      float[] times = new float[search.arrivals().entryCount()];
      Arrays.fill(times, tighter.never());
      for (TimingCheck check : driving) {
        times[check.entry()] = tighter.worse(times[check.entry()], (float) check.required());
      }
      search.arrivals().propagateRequired(times);
      required = times;
    }
    return required;
  }

  public float slew(int net, int edge) {
    return delays.slew(slot(net, edge));
  }

  public float load(int net, int edge) {
    return delays.load(slot(net, edge));
  }

  /** All of a gate's timing edges in this corner, whether or not constants disable them. */
  public List<TimingEdge> timingEdges(int gate) {
    return context.graph.timingEdges(gate, minMax);
  }

  /** The delay of one of the {@link #timingEdges}, with no wire and no derate. */
  public float delay(int gate, TimingEdge timingEdge) {
    return delays.ofGate(gate, timingEdge);
  }

  public float wireDelay(int net, int edge) {
    return delays.ofWire(slot(net, edge));
  }

  /** The arcs of the checks that this analysis makes on a gate. */
  public List<TimingArc> checkArcs(int gate) {
    return context.graph.checks(gate, minMax).stream()
        .filter(arc -> EndpointChecks.kindOf(arc.kind(), minMax) != CheckKind.NONE)
        .toList();
  }

  /** The time of one of the {@link #checkArcs}, for an edge for which it has a table. */
  public double checkTime(int gate, TimingArc arc, int edge) {
    int clockPin = context.network.pin(gate, arc.from().index());
    return context
        .clockNetwork(minMax)
        .atRegister(clockPin, EndpointChecks.clockEdgeOf(arc))
        .stream()
        .mapToDouble(clock -> EndpointChecks.checkTime(context, minMax, gate, arc, edge, clock))
        .max()
        .orElseThrow();
  }
}
