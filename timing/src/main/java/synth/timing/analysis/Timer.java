package synth.timing.analysis;

import static synth.timing.RiseFall.edgeOf;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Target;

/**
 * The sign-off timer: static timing analysis of the longest paths of a whole network, from scratch
 * and with ideal clocks. It is written to be plainly right, and the reports and the incremental
 * timer rest on it. Times are in ns. A slack is infinite where no constrained path passes.
 */
public final class Timer {
  private final TimingContext context;
  private final List<PathException> givenExceptions;
  private final ExceptionTags exceptions;
  private final boolean hasRequiredTimes;
  private DelayCalculator delays;
  private PathSearch search;
  private float @Nullable [] required;

  /**
   * Receives, for one edge at an endpoint, a required time with no setup time taken off, and a
   * slack.
   */
  public interface EndpointVisitor {
    void visit(int pin, int edge, double required, double slack);
  }

  public Timer(GateNetwork network, Library library, Constraints constraints) {
    context = TimingContext.bind(network, library, constraints);
    givenExceptions = constraints.all(PathException.class);
    exceptions = new ExceptionTags(context, givenExceptions, null);
    hasRequiredTimes = constraints.hasRequiredTimes();
    delays = calculateDelays(context);
    search = PathSearch.run(context, delays, exceptions);
  }

  private static DelayCalculator calculateDelays(TimingContext context) {
    context.constants().propagate();
    context.clockNetwork().trace(context.constants());
    return new DelayCalculator(context);
  }

  /**
   * Times the network again after edits, which must have kept {@link #namedNets} and their pins.
   */
  public void update() {
    context.graph().sort();
    delays = calculateDelays(context);
    search = PathSearch.run(context, delays, exceptions);
    required = null;
  }

  /** Whether there is a time to meet. If not, a slack is minus the length of a path. */
  public boolean hasRequiredTimes() {
    return hasRequiredTimes;
  }

  /**
   * Whether all paths are of one class, so that only arrival and required times tell them apart.
   */
  public boolean isUniform() {
    return exceptions.tagCount() <= 1;
  }

  public double worstSlack() {
    return search.checks().stream()
        .mapToDouble(SetupCheck::slack)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The sum of the negative slacks, one for each endpoint. */
  public double totalNegativeSlack() {
    return search.worstByEndpoint().stream().mapToDouble(check -> Math.min(0, check.slack())).sum();
  }

  /** The number of endpoints that a constrained path reaches. */
  public int endpointCount() {
    return search.worstByEndpoint().size();
  }

  public int violatingEndpoints() {
    return (int) search.worstByEndpoint().stream().filter(check -> check.slack() < 0).count();
  }

  /**
   * The longest time from a launching edge to the end of a setup time or output delay; 0 if none.
   */
  public double longestPath() {
    return search.checks().stream()
        .mapToDouble(check -> search.arrivals().time(check.entry()) + check.margin())
        .max()
        .orElse(0);
  }

  /** The worst path to each endpoint that the query allows, worst first. */
  public List<TimingPath> paths(PathQuery query) {
    PathSearch found = search;
    if (query.from() != null || query.to() != null || !query.through().isEmpty()) {
      PathException wanted =
          new PathException(
              PathException.Kind.FALSE_PATH, query.from(), query.through(), query.to(), 0);
      found =
          PathSearch.run(
              context,
              delays,
              new ExceptionTags(context, givenExceptions, wanted),
              search.borrowed());
    }
    List<SetupCheck> worst = new ArrayList<>(found.worstByEndpoint());
    worst.sort(Comparator.comparingDouble(SetupCheck::slack));
    PathTracer tracer = new PathTracer(context, delays, found.arrivals());
    return worst.stream().limit(query.count()).map(tracer::trace).toList();
  }

  /**
   * The objects that constraints name but that the network lacks, often since they were optimised
   * away.
   */
  public List<Target> unmatchedTargets() {
    return context.names().unmatched();
  }

  /** The nets inside the design that constraints name. */
  public IntList namedNets() {
    return context.names().named().nets();
  }

  /** The input pins of instances that constraints name. */
  public IntList namedPins() {
    return context.names().named().pins();
  }

  public TimingGraph graph() {
    return context.graph();
  }

  public DesignEnvironment environment() {
    return context.environment();
  }

  /** What drives a net that comes from outside. */
  public InputDrive drive(int net) {
    return context.drive(net);
  }

  /** Whether a clock that the constraints define reaches a net. */
  public boolean carriesClock(int net) {
    return context.clockNetwork().carriesClock(net);
  }

  /** The slew with which an edge reaches a clock pin. */
  public float clockSlew(int pin, int edge) {
    return delays.clockSlew(context.network().netOf(pin), edge);
  }

  public float slew(int net, int edge) {
    return delays.slew(slot(net, edge));
  }

  public float load(int net, int edge) {
    return delays.load(slot(net, edge));
  }

  /**
   * The latest arrival of an edge on a net, from its launching clock edge; minus infinity if none.
   */
  public float arrival(int net, int edge) {
    TaggedArrivals arrivals = search.arrivals();
    float latest = Float.NEGATIVE_INFINITY;
    for (int entry = arrivals.first(slot(net, edge));
        entry != TaggedArrivals.NONE;
        entry = arrivals.next(entry)) {
      latest = Math.max(latest, arrivals.time(entry));
    }
    return latest;
  }

  /** The least slack of the paths through an edge on a net. */
  public float slack(int net, int edge) {
    TaggedArrivals arrivals = search.arrivals();
    float[] requiredTimes = required();
    float least = Float.POSITIVE_INFINITY;
    for (int entry = arrivals.first(slot(net, edge));
        entry != TaggedArrivals.NONE;
        entry = arrivals.next(entry)) {
      least = Math.min(least, requiredTimes[entry] - arrivals.time(entry));
    }
    return least;
  }

  private float[] required() {
    if (required == null) {
      float[] times = new float[search.arrivals().entryCount()];
      Arrays.fill(times, Float.POSITIVE_INFINITY);
      for (SetupCheck check : search.checks()) {
        times[check.entry()] = Math.min(times[check.entry()], (float) check.required());
      }
      search.arrivals().propagateRequired(times);
      required = times;
    }
    return required;
  }

  /** Visits every check; an endpoint has one for each edge and class of paths. */
  public void forEachCheck(EndpointVisitor visitor) {
    for (SetupCheck check : search.checks()) {
      double setup =
          context.network().isCell(context.network().gateOf(check.pin())) ? check.margin() : 0;
      visitor.visit(
          check.pin(),
          edgeOf(search.arrivals().slotOf(check.entry())),
          check.required() + setup,
          check.slack());
    }
  }
}
