package synth.sdc;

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
import synth.sdc.DesignObject.InstancePin;
import synth.timing.GateNetwork;
import synth.timing.TimingPoint;
import synth.timing.analysis.Analysis;
import synth.timing.analysis.Timer;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.Edges;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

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

  /** The constraints of a type on an object, in their order. */
  <T extends Constraint> Stream<T> on(DesignObject object, Class<T> type) {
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
  OptionalDouble portDelay(DesignObject port, MinMax minMax) {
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

  OptionalDouble slew(DesignObject object) {
    return worseEdge(object, Timer::slew);
  }

  OptionalDouble load(DesignObject object) {
    return worseEdge(object, Timer::load);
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
  OptionalDouble slack(DesignObject object, MinMax minMax) {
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
