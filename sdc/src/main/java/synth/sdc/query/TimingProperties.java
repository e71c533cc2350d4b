package synth.sdc.query;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.sdc.objects.DesignObject;
import synth.sdc.objects.DesignObject.InstancePin;
import synth.sdc.objects.DesignObject.NamedNet;
import synth.sdc.objects.DesignObject.PortBit;
import synth.sdc.query.Properties.Amount;
import synth.timing.GateNetwork;
import synth.timing.TimingPoint;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.DrivingCell;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;
import synth.timing.constraints.Target.Kind;

/**
 * What the constraints and the sign-off timer say of single objects, indexed until either changes.
 */
final class TimingProperties {
  private final SdcScope scope;
  private final Map<Target, List<Constraint>> byObject = new HashMap<>();
  private final Map<MinMax, Map<Integer, Double>> endpointSlacks = new EnumMap<>(MinMax.class);
  private @Nullable Constraints indexed;
  private int revision;
  private @Nullable Timer timed;

  TimingProperties(SdcScope scope) {
    this.scope = scope;
  }

  void install(Properties properties) {
    addPortConstraints(properties);
    for (Kind kind : List.of(Kind.PORT, Kind.PIN, Kind.NET)) {
      properties.add(
          kind,
          DesignObject.class,
          "slack slack_max max_slack",
          object -> time(slack(object, MinMax.MAX)));
      properties.add(
          kind,
          DesignObject.class,
          "slack_min min_slack",
          object -> time(slack(object, MinMax.MIN)));
      properties.add(
          kind,
          DesignObject.class,
          "actual_transition",
          object -> time(worseEdge(object, Timer::slew)));
    }
    properties.add(
        Kind.NET, NamedNet.class, "total_capacitance", net -> load(worseEdge(net, Timer::load)));
    properties.add(
        Kind.NET,
        NamedNet.class,
        "dont_touch",
        net -> on(net, Mark.class).anyMatch(mark -> mark.kind() == Mark.Kind.DONT_TOUCH));
  }

  private void addPortConstraints(Properties properties) {
    properties.add(
        Kind.PORT, PortBit.class, "external_delay_max", port -> time(portDelay(port, MinMax.MAX)));
    properties.add(
        Kind.PORT, PortBit.class, "external_delay_min", port -> time(portDelay(port, MinMax.MIN)));
    properties.add(
        Kind.PORT,
        PortBit.class,
        "external_delay_clock",
        port ->
            on(port, PortDelay.class)
                .map(PortDelay::clock)
                .reduce((earlier, later) -> later)
                .orElse(null));
    properties.add(
        Kind.PORT,
        PortBit.class,
        "driving_cell",
        port ->
            on(port, DrivingCell.class)
                .map(DrivingCell::cell)
                .reduce((earlier, later) -> later)
                .orElse(null));
    properties.add(
        Kind.PORT,
        PortBit.class,
        "load",
        port ->
            load(
                on(port, Attribute.class)
                    .filter(
                        given ->
                            given.kind() == Attribute.Kind.PIN_LOAD
                                && given.minMax().includes(MinMax.MAX))
                    .mapToDouble(Attribute::value)
                    .reduce((earlier, later) -> later)));
  }

  private @Nullable Amount time(OptionalDouble ns) {
    return ns.isPresent()
        ? new Amount(ns.getAsDouble(), scope.library().header().timeUnit())
        : null;
  }

  private @Nullable Amount load(OptionalDouble pf) {
    return pf.isPresent()
        ? new Amount(pf.getAsDouble(), scope.library().header().capacitanceUnit())
        : null;
  }

  /** The constraints of a type on an object, in their order. */
  private <T extends Constraint> Stream<T> on(DesignObject object, Class<T> type) {
    Constraints constraints = scope.constraints();
    if (!constraints.equals(indexed) || constraints.revision() != revision) {
      indexed = constraints;
      revision = constraints.revision();
      byObject.clear();
      for (Constraint each : constraints.all()) {
        each.targets()
            .forEach(
                target -> byObject.computeIfAbsent(target, unused -> new ArrayList<>()).add(each));
      }
    }
    return byObject.getOrDefault(object.target(), List.of()).stream()
        .filter(type::isInstance)
        .map(type::cast);
  }

  /** The worst of the input or output delays that are in force on a port. */
  private OptionalDouble portDelay(DesignObject port, MinMax minMax) {
    OptionalDouble worst = OptionalDouble.empty();
    for (PortDelay delay :
        on(port, PortDelay.class).filter(each -> each.minMax().includes(minMax)).toList()) {
      boolean replaces =
          worst.isEmpty()
              || (delay.edges() == Edges.BOTH && !delay.flags().contains(PortDelay.Flag.ADD_DELAY));
      worst =
          OptionalDouble.of(
              replaces ? delay.time() : minMax.worse(worst.getAsDouble(), delay.time()));
    }
    return worst;
  }

  private interface Measure {
    float of(Timer timer, int net, int edge);
  }

  private OptionalDouble worseEdge(DesignObject object, Measure measure) {
    return scope.timer().stream()
        .flatMapToDouble(
            timer ->
                points(timer, object)
                    .map(point -> TimingPoint.netAt(timer.graph().network(), point))
                    .mapToDouble(
                        net ->
                            Math.max(measure.of(timer, net, RISE), measure.of(timer, net, FALL))))
        .max();
  }

  /** A module's pin has the timing of its net. */
  private IntStream points(Timer timer, DesignObject object) {
    boolean inner = object instanceof InstancePin pin && pin.owner().isHierarchical();
    return timer.pointsOf(inner ? object.target().asNet() : object.target()).intStream();
  }

  /** The least slack of the paths through an object, if any is constrained. */
  private OptionalDouble slack(DesignObject object, MinMax minMax) {
    return scope.timer().filter(Timer::hasRequiredTimes).stream()
        .flatMapToDouble(
            timer -> points(timer, object).mapToDouble(point -> slack(timer, point, minMax)))
        .filter(Double::isFinite)
        .min();
  }

  private double slack(Timer timer, int point, MinMax minMax) {
    Analysis analysis = timer.analysis(minMax);
    GateNetwork network = timer.graph().network();
    int net = TimingPoint.netAt(network, point);
    if (!TimingPoint.isPin(point) || network.fanout(net) == 1) {
      return analysis.slack(net);
    } else if (timer.graph().passes(TimingPoint.pinOf(point))) {
      return analysis.slackThrough(TimingPoint.pinOf(point));
    }
    if (!timer.equals(timed)) {
      timed = timer;
      endpointSlacks.clear();
    }
    return endpointSlacks
        .computeIfAbsent(
            minMax,
            unused ->
                analysis.endpoints().stream()
                    .collect(
                        Collectors.toMap(
                            Analysis.Endpoint::pin, Analysis.Endpoint::slack, Math::min)))
        .getOrDefault(TimingPoint.pinOf(point), Double.POSITIVE_INFINITY);
  }
}
