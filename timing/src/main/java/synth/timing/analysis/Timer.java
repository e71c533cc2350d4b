package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.TimingPoint.ofPin;
import static synth.timing.TimingPoint.pinOf;
import static synth.timing.clocks.ClockTable.UNCLOCKED;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.TimingPoint;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.graph.DesignEnvironment;
import synth.timing.graph.InputDrive;
import synth.timing.graph.TimingGraph;

/**
 * The sign-off timer: static timing analysis of a whole network, from scratch. It is written to be
 * plainly right, and the reports and the incremental timer rest on it. Times are in ns. A slack is
 * infinite where no constrained path passes.
 *
 * <p>Its figures and paths are those of the longest paths; {@link #analysis} also gives the
 * shortest.
 */
public final class Timer {
  private final TimingContext context;
  private final PathSearch.Request request;
  private final List<Target> objects;

  /** The endpoints whose recovery or clock-gating check has failed since this timer was made. */
  private final IntSet onceViolated = new IntOpenHashSet();

  private Analysis longest;
  private @Nullable Analysis shortest;
  private @Nullable PathSearch everyPath;

  /**
   * Receives, for one edge at an endpoint, a required time with no setup time taken off, and a
   * slack.
   */
  public interface EndpointVisitor {
    void visit(int pin, int edge, double required, double slack);
  }

  public Timer(GateNetwork network, Library library, Constraints constraints) {
    context = new TimingContext(network, library, constraints);
    objects = constraints.timedObjects();
    objects.forEach(context.names::points);
    request = PathSearch.Request.of(context, MinMax.MAX);
    longest = analyse(context, request, onceViolated);
  }

  /**
   * Times the network again after edits, which must have kept {@link #namedNets} and their pins.
   */
  public void update() {
    longest = analyse(context, request, onceViolated);
    shortest = null;
    everyPath = null;
  }

  private static Analysis analyse(
      TimingContext context, PathSearch.Request request, IntSet onceViolated) {
    context.update();
    PathSearch search = PathSearch.run(request);
    Predicate<TimingCheck> isMinor =
        check -> check.kind() == CheckKind.RECOVERY || check.kind() == CheckKind.GATING_SETUP;
    search.checks().stream()
        .filter(check -> isMinor.test(check) && check.slack() < 0)
        .forEach(check -> onceViolated.add(check.point()));
    return new Analysis(
        search, check -> !isMinor.test(check) || onceViolated.contains(check.point()));
  }

  /** The longest paths or the shortest, until the next {@link #update}. */
  public Analysis analysis(MinMax minMax) {
    if (minMax != MinMax.MIN) {
      return longest;
    } else if (shortest == null) {
      shortest =
          new Analysis(PathSearch.run(PathSearch.Request.of(context, MinMax.MIN)), check -> true);
    }
    return shortest;
  }

  /** The minimum pulse widths and periods at the pins that clocks reach. */
  public List<WaveformCheck> waveformChecks() {
    return hasRequiredTimes() ? WaveformCheck.all(context) : List.of();
  }

  /** Whether the constraints define any clock, besides the one that a bare period implies. */
  public boolean hasClocks() {
    return !context.constraints.clocks().isEmpty();
  }

  /** Whether there is a time to meet. If not, a slack is minus the length of a path. */
  public boolean hasRequiredTimes() {
    return context.constraints.hasRequiredTimes();
  }

  /**
   * Whether all paths are of one class, with the library's own delays, so that only arrival and
   * required times tell them apart.
   */
  public boolean isUniform() {
    return request.tags().tagCount() <= 1
        && context.exceptions.rules().isEmpty()
        && context.derates.isEmpty()
        && context.ideal.isEmpty();
  }

  public double worstSlack() {
    return longest.worstSlack();
  }

  public double totalNegativeSlack() {
    return longest.totalNegativeSlack();
  }

  public int violatingEndpoints() {
    return longest.violatingEndpoints();
  }

  /** The number of endpoints with a check that optimisation works to. */
  public int endpointCount() {
    return PathSearch.worstByEndpoint(longest.drivingChecks()).size();
  }

  /**
   * The longest time from a launching edge to the end of a setup time or output delay; 0 if none.
   */
  public double longestPath() {
    return longest.drivingChecks().stream()
        .mapToDouble(check -> longest.search().arrivals().time(check.entry()) + check.margin())
        .max()
        .orElse(0);
  }

  public List<TimingPath> paths(PathQuery query) {
    return longest.paths(query);
  }

  // ---- What the constraints leave out

  /**
   * The objects that constraints name but that the network lacks, often since they were optimised
   * away.
   */
  public List<Target> unmatchedTargets() {
    return objects.stream().filter(object -> context.names.points(object).isEmpty()).toList();
  }

  /** The clock pins that are not constant, and that no clock reaches. */
  public IntList unclockedPins() {
    return IntArrayList.toList(
        context
            .network
            .pins()
            .filter(pin -> context.graph.isClockPin(pin) && context.arcs.isActive(ofPin(pin)))
            .filter(pin -> context.clocks.impliedClock() == UNCLOCKED && clocksAt(pin).isEmpty()));
  }

  /** The pins at which paths end that all lack a clock, and that no exception covers. */
  public IntList unconstrainedEndpoints() {
    Map<Integer, Boolean> unconstrained = new LinkedHashMap<>();
    PathSearch search = everyPath();
    for (TimingCheck check : search.checks()) {
      int launch =
          search.request().tags().launch(search.arrivals().tag(check.entry())).clock().edge();
      boolean lacksClock =
          check.kind() == CheckKind.NONE
              && (context.clocks.lacksClock(launch) || check.capture().edge() == UNCLOCKED);
      if (isPin(check.point())) {
        unconstrained.merge(
            pinOf(check.point()), lacksClock && check.exception() == null, Boolean::logicalAnd);
      }
    }
    unconstrained.values().removeIf(is -> !is);
    return new IntArrayList(unconstrained.keySet());
  }

  /**
   * The nets of the input ports that are read, and have no input delay, clock, constant or
   * exception.
   */
  public IntList inputsWithoutDelay() {
    GateNetwork network = context.network;
    IntSet excepted = new IntOpenHashSet();
    for (PathException exception : context.constraints.all(PathException.class)) {
      if (exception.kind() != PathException.Kind.MULTICYCLE && exception.paths().from() != null) {
        excepted.addAll(context.names.points(exception.paths().from().targets()));
      }
    }
    return IntArrayList.toList(
        IntStream.range(0, context.clocks.impliedClock() == UNCLOCKED ? network.gateCount() : 0)
            .filter(gate -> network.kind(gate) == Kind.INPUT)
            .map(gate -> network.output(gate, 0))
            .filter(
                net -> network.fanout(net) > 0 && context.arcs.isActive(net) && !carriesClock(net))
            .filter(
                net ->
                    !excepted.contains(net) && !context.portDelays(MinMax.MAX).hasInputDelay(net)));
  }

  /** The exceptions that cover no path of the network. */
  public List<PathException> unusedExceptions() {
    return context.exceptions.rules().isEmpty()
        ? context.exceptions.onNothing()
        : ExceptionCoverage.unused(everyPath());
  }

  private PathSearch everyPath() {
    if (everyPath == null) {
      everyPath = longest.searchAgain(null, PathQuery.worst(1).withUnconstrained());
    }
    return everyPath;
  }

  /** The names of the clocks that reach a pin. */
  public List<String> clocksAt(int pin) {
    return IntStream.of(RISE, FALL)
        .boxed()
        .flatMap(edge -> context.idealClocks().at(ofPin(pin), edge).stream())
        .map(clock -> context.clocks.get(ClockTable.clockOf(clock.edge())).name())
        .distinct()
        .toList();
  }

  /** The name of an output port, or {@code instance/pin}. */
  public String nameOf(int pin) {
    return context.names.nameOf(ofPin(pin));
  }

  /**
   * The name of the input port or the output pin that drives a net; for a bus, of its first driver.
   */
  public String nameOfDriver(int net) {
    GateNetwork network = context.network;
    int gate = network.driver(net);
    return gate == GateNetwork.NONE
        ? ""
        : network.kind(gate) == Kind.BUS
            ? nameOfDriver(network.input(gate, 0))
            : context.names.nameOf(net);
  }

  /** The {@link TimingPoint}s at an object. */
  public IntList pointsOf(Target object) {
    return context.names.points(object);
  }

  // ---- For optimisation

  /** The nets at the objects that have a mark. */
  public IntList markedNets(Mark.Kind kind) {
    return IntArrayList.toList(
        context
            .names
            .points(context.constraints.marked(kind))
            .intStream()
            .map(point -> TimingPoint.netAt(context.network, point)));
  }

  /** The nets inside the design that constraints name. */
  public IntList namedNets() {
    return IntArrayList.toList(namedPoints().filter(point -> !isPin(point)));
  }

  /** The input pins of instances that constraints name. */
  public IntList namedPins() {
    return IntArrayList.toList(namedPoints().filter(TimingPoint::isPin).map(TimingPoint::pinOf));
  }

  private IntStream namedPoints() {
    return objects.stream()
        .filter(object -> object.kind() != Target.Kind.PORT)
        .flatMapToInt(object -> context.names.pathPoints(object).intStream());
  }

  public TimingGraph graph() {
    return context.graph;
  }

  public DesignEnvironment environment() {
    return context.environment(MinMax.MAX);
  }

  /** What drives a net that comes from outside. */
  public InputDrive drive(int net) {
    return context.drive(net, MinMax.MAX);
  }

  /** Whether a clock that the constraints define reaches a net. */
  public boolean carriesClock(int net) {
    return context.idealClocks().carriesClock(net);
  }

  /** Whether a net carries a clock in a design whose clocks all have no delay. */
  public boolean isIdealClock(int net) {
    return carriesClock(net) && !context.clockPoints.hasPropagatedClocks();
  }

  /** Whether a net is part of an ideal network. */
  public boolean isIdeal(int net) {
    return context.ideal.contains(net);
  }

  /** The slew with which an edge reaches a clock pin. */
  public float clockSlew(int pin, int edge) {
    return context.delays(MinMax.MAX).clockSlew(pin, edge);
  }

  public float slew(int net, int edge) {
    return longest.slew(net, edge);
  }

  public float load(int net, int edge) {
    return longest.load(net, edge);
  }

  /**
   * The latest arrival of an edge on a net, from its launching clock edge; minus infinity if none.
   */
  public float arrival(int net, int edge) {
    return longest.arrival(net, edge);
  }

  /**
   * The least slack of the paths through an edge on a net, to the checks of {@link #forEachCheck}.
   */
  public float slack(int net, int edge) {
    return longest.slack(net, edge);
  }

  /** The least slack at the outputs of a logic gate, or at the data pins of any other cell. */
  public double slackAround(int gate) {
    GateNetwork network = context.network;
    IntStream outputs =
        IntStream.range(0, network.outputCount(gate)).map(output -> network.output(gate, output));
    IntStream inputs =
        network.isLogic(gate) ? IntStream.empty() : IntStream.of(network.inputs(gate));
    return IntStream.concat(outputs, inputs)
        .filter(net -> !carriesClock(net))
        .mapToDouble(net -> Math.min(slack(net, RISE), slack(net, FALL)))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Visits the checks that optimisation works to; an endpoint has one for each edge and class of
   * paths. A recovery or clock-gating check is among them once it has failed, so that a reset that
   * is in time does not weigh on the data paths.
   */
  public void forEachCheck(EndpointVisitor visitor) {
    for (TimingCheck check : longest.drivingChecks()) {
      int edge = edgeOf(longest.search().arrivals().slotOf(check.entry()));
      double required = check.required() + (check.kind() == CheckKind.SETUP ? check.margin() : 0);
      if (isPin(check.point())) {
        visitor.visit(pinOf(check.point()), edge, required, check.slack());
      } else {
        for (int reader : context.network.readers(check.point())) {
          visitor.visit(reader, edge, required, check.slack());
        }
      }
    }
    // To optimisation, a path that comes back through an inout ends at the port.
    for (int pin : context.graph.returningPins()) {
      int net = context.network.netOf(pin);
      for (int edge = RISE; edge <= FALL; edge++) {
        if (Float.isFinite(slack(net, edge))) {
          visitor.visit(pin, edge, arrival(net, edge) + slack(net, edge), slack(net, edge));
        }
      }
    }
  }
}
