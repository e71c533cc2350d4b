package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.TimingPoint.isPin;
import static synth.timing.clocks.ClockTable.UNCLOCKED;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.timing.GateNetwork;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockArrival.Latency;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.MinMax;
import synth.timing.constraints.Target;

/**
 * The input and output delays of each point in one analysis. A port without any has none, against
 * the implied clock. An input port that no clock launches has the {@link
 * ClockTable#defaultArrival}.
 */
final class PortDelays {
  /** Time spent outside, for one edge of the data, counted from or to a clock edge. */
  record External(int clockEdge, int dataEdge, @Nullable PortDelay given) {
    double time() {
      return given == null ? 0 : given.time();
    }
  }

  private final TimingContext context;
  private final MinMax analysis;
  private final Int2ObjectMap<List<External>> inputs = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<External>> outputs = new Int2ObjectOpenHashMap<>();
  private final List<External> implied;
  private final List<External> defaultArrival;
  private final List<External> unclocked = undelayed(UNCLOCKED);

  PortDelays(TimingContext context, MinMax analysis) {
    this.context = context;
    this.analysis = analysis;
    implied = undelayed(ClockTable.edge(context.clocks.impliedClock(), true));
    defaultArrival = undelayed(context.clocks.defaultArrival());
    for (PortDelay delay : context.constraints.all(PortDelay.class)) {
      for (Target target :
          delay.minMax().includes(analysis) ? delay.targets() : List.<Target>of()) {
        for (int point : context.names.points(target)) {
          if (target.kind() != Target.Kind.PORT || isPin(point) != delay.input()) {
            add(
                delay,
                point,
                (delay.input() ? inputs : outputs)
                    .computeIfAbsent(point, unused -> new ArrayList<>()));
          }
        }
      }
    }
  }

  private static List<External> undelayed(int clockEdge) {
    return List.of(new External(clockEdge, RISE, null), new External(clockEdge, FALL, null));
  }

  /** Without {@code -add_delay} it replaces the earlier ones, and with it the worst counts. */
  private void add(PortDelay delay, int point, List<External> known) {
    int clockEdge =
        ClockTable.edge(
            context.clocks.find(delay.clock()), !delay.flags().contains(PortDelay.Flag.CLOCK_FALL));
    if (clockEdge == UNCLOCKED && isInputPort(point)) {
      clockEdge = context.clocks.defaultArrival();
    }
    if (!delay.flags().contains(PortDelay.Flag.ADD_DELAY)) {
      int same = clockEdge;
      known.removeIf(other -> other.clockEdge != same || delay.edges().includes(other.dataEdge));
    }
    for (int edge = RISE; edge <= FALL; edge++) {
      if (delay.edges().includes(edge)) {
        known.add(new External(clockEdge, edge, delay));
      }
    }
  }

  private boolean isInputPort(int point) {
    return !isPin(point)
        && context.network.kind(context.network.driver(point)) == GateNetwork.Kind.INPUT;
  }

  boolean hasInputDelay(int point) {
    return inputs.containsKey(point);
  }

  List<External> before(int point) {
    List<External> inner = context.names.comesFromOutside(point) ? implied : unclocked;
    return inputs.getOrDefault(point, isInputPort(point) ? defaultArrival : inner);
  }

  List<External> after(int point) {
    return outputs.getOrDefault(point, context.names.leadsOutside(point) ? implied : unclocked);
  }

  /** The clock edges that a delay counts from, with the latencies that it does not include. */
  List<ClockArrival> clocksOf(External delay) {
    ClockNetwork clocks = context.clockNetwork(analysis);
    PortDelay given = delay.given;
    if (given == null) {
      return List.of(clocks.outside(delay.clockEdge));
    } else if (given.reference() != null) {
      int edge = given.flags().contains(PortDelay.Flag.CLOCK_FALL) ? FALL : RISE;
      return context
          .names
          .points(given.reference())
          .intStream()
          .boxed()
          .flatMap(point -> clocks.at(point, edge).stream())
          .filter(
              clock ->
                  given.clock().isEmpty()
                      || ClockTable.clockOf(clock.edge()) == ClockTable.clockOf(delay.clockEdge))
          .toList();
    }
    ClockArrival clock = clocks.outside(delay.clockEdge);
    return List.of(
        clock.withLatency(notIncluded(clock.launch(), given), notIncluded(clock.capture(), given)));
  }

  private static Latency notIncluded(Latency latency, PortDelay given) {
    return new Latency(
        given.flags().contains(PortDelay.Flag.SOURCE_LATENCY_INCLUDED) ? 0 : latency.source(),
        given.flags().contains(PortDelay.Flag.NETWORK_LATENCY_INCLUDED) ? 0 : latency.network());
  }
}
