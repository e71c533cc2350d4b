package synth.timing.analysis;

import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.edgeOf;
import static synth.timing.clocks.ClockTable.UNCLOCKED;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import synth.timing.clocks.ClockArrival;
import synth.timing.clocks.ClockArrival.Latency;
import synth.timing.clocks.ClockTable;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraint.Attribute;
import synth.timing.constraints.Constraint.Mark;
import synth.timing.constraints.Constraints;
import synth.timing.constraints.MinMax;
import synth.timing.graph.TargetResolver;

/** What the constraints say of clocks, and of the points on their way to the registers. */
final class ClockPoints {
  /** In place of a point, for what is said of a clock itself. */
  private static final int NO_POINT = Integer.MAX_VALUE;

  private static final int ANY_CLOCK = -1;

  private record Place(int point, int clock) {}

  private final ClockTable clocks;
  private final TargetResolver names;
  private final Int2ObjectMap<IntList> defined = new Int2ObjectOpenHashMap<>();
  private final Map<Place, List<Constraint>> given = new HashMap<>();
  private final IntSet marked = new IntOpenHashSet();
  private final BitSet propagatedClocks = new BitSet();
  private final IntSet propagatedPoints = new IntOpenHashSet();
  private final boolean onChipVariation;

  ClockPoints(Constraints constraints, ClockTable clocks, TargetResolver names) {
    this.clocks = clocks;
    this.names = names;
    for (int clock = 0; clock < clocks.count(); clock++) {
      for (int point : names.points(clocks.get(clock).sources())) {
        defined.computeIfAbsent(point, unused -> new IntArrayList()).add(clock);
      }
    }
    marked.addAll(defined.keySet());
    String analysisType = "";
    for (Constraint each : constraints.all()) {
      if (each instanceof Constraint.OperatingConditions conditions) {
        analysisType =
            conditions.analysisType().isEmpty() ? analysisType : conditions.analysisType();
      } else if (each instanceof Mark mark && mark.kind() == Mark.Kind.PROPAGATED_CLOCK) {
        propagatedClocks.or(clocks.among(mark.targets()));
        propagatedPoints.addAll(names.points(mark.targets()));
        marked.addAll(propagatedPoints);
      } else if (each instanceof Constraint.Latency
          || each instanceof Constraint.ClockSense
          || (each instanceof Attribute attribute
              && (attribute.kind() == Attribute.Kind.CLOCK_TRANSITION
                  || attribute.kind() == Attribute.Kind.CLOCK_UNCERTAINTY))) {
        add(each);
      }
    }
    onChipVariation = analysisType.isEmpty() || analysisType.equals("on_chip_variation");
  }

  private void add(Constraint constraint) {
    BitSet named = clocks.among(constraint.targets());
    IntList points = names.points(constraint.targets());
    named.stream().forEach(clock -> add(new Place(NO_POINT, clock), constraint));
    int only = constraint.clock().isEmpty() ? ANY_CLOCK : clocks.find(constraint.clock());
    points.forEach(point -> add(new Place(point, only), constraint));
    marked.addAll(points);
    if (constraint instanceof Constraint.Latency latency && !latency.source()) {
      propagatedClocks.andNot(named);
      propagatedPoints.removeAll(points);
    }
  }

  private void add(Place place, Constraint constraint) {
    given.computeIfAbsent(place, unused -> new ArrayList<>()).add(constraint);
  }

  /** The last constraint that passes a test at a point; one for the clock before one for all. */
  private <T> Optional<T> find(int point, int clockEdge, Class<T> type, Predicate<T> test) {
    for (int clock : new int[] {ClockTable.clockOf(clockEdge), ANY_CLOCK}) {
      List<Constraint> list =
          given.isEmpty() ? List.of() : given.getOrDefault(new Place(point, clock), List.of());
      for (int index = list.size() - 1; index >= 0; index--) {
        if (type.isInstance(list.get(index)) && test.test(type.cast(list.get(index)))) {
          return Optional.of(type.cast(list.get(index)));
        }
      }
    }
    return Optional.empty();
  }

  boolean hasPropagatedClocks() {
    return !propagatedClocks.isEmpty() || !propagatedPoints.isEmpty();
  }

  boolean isPropagated(int clock) {
    return propagatedClocks.get(clock);
  }

  /** The corner of the capturing clock's delays in an analysis. */
  MinMax captureCorner(MinMax analysis) {
    return onChipVariation ? analysis.opposite() : analysis;
  }

  boolean isMarked(int point) {
    return marked.contains(point);
  }

  IntList definedAt(int point) {
    return defined.getOrDefault(point, IntList.of());
  }

  /** The slew of an ideal clock at the pins of its registers. */
  float slew(int clockEdge, int pinEdge, MinMax corner) {
    return (float)
        attribute(NO_POINT, clockEdge, Attribute.Kind.CLOCK_TRANSITION, pinEdge, corner, 0);
  }

  private double attribute(
      int point, int clockEdge, Attribute.Kind kind, int edge, MinMax minMax, double otherwise) {
    return given.isEmpty() || clockEdge == UNCLOCKED
        ? otherwise
        : find(
                point,
                clockEdge,
                Attribute.class,
                each ->
                    each.kind() == kind
                        && each.edges().includes(edge)
                        && each.minMax().includes(minMax))
            .map(Attribute::value)
            .orElse(otherwise);
  }

  /**
   * The uncertainty of a check, whose launching edge may be {@code UNCLOCKED}. A latch captures on
   * the edge that opens it.
   */
  double uncertainty(int launchEdge, int captureEdge, ClockArrival capture, MinMax analysis) {
    double own =
        Double.isNaN(capture.uncertainty())
            ? attribute(
                NO_POINT, capture.edge(), Attribute.Kind.CLOCK_UNCERTAINTY, RISE, analysis, 0)
            : capture.uncertainty();
    return clocks.uncertainty(launchEdge, captureEdge, analysis, own);
  }

  /**
   * A clock edge with the clock's own latencies, and {@code source} where it has none before it.
   */
  ClockArrival atOrigin(int clockEdge, Latency launch, Latency capture, MinMax analysis) {
    if (clockEdge == UNCLOCKED) {
      return ClockArrival.UNCLOCKED;
    }
    ClockArrival ideal =
        withLatencies(NO_POINT, ClockArrival.ideal(clockEdge, launch, capture), analysis);
    return isPropagated(ClockTable.clockOf(clockEdge)) ? ideal.asPropagated() : ideal;
  }

  /** A clock as it goes on from a point that it has reached with an edge, if it does. */
  Optional<ClockArrival> beyond(int point, int edge, ClockArrival clock, MinMax analysis) {
    boolean inverted = edge != edgeOf(clock.edge());
    boolean stopped =
        sense(point, clock.edge())
            .filter(
                sense ->
                    sense
                        != (inverted
                            ? Constraint.ClockSense.Kind.NEGATIVE
                            : Constraint.ClockSense.Kind.POSITIVE))
            .isPresent();
    if (stopped) {
      return Optional.empty();
    }
    ClockArrival next =
        withLatencies(
            point, propagatedPoints.contains(point) ? clock.asPropagated() : clock, analysis);
    return Optional.of(
        next.withUncertainty(
            attribute(
                point,
                clock.edge(),
                Attribute.Kind.CLOCK_UNCERTAINTY,
                RISE,
                analysis,
                clock.uncertainty())));
  }

  /** Whether a clock goes no further than a point even as data. */
  boolean stopsAsData(int point, int clockEdge) {
    return isMarked(point)
        && (defined.containsKey(point)
            || sense(point, clockEdge)
                .equals(Optional.of(Constraint.ClockSense.Kind.LOGICAL_STOP_PROPAGATION)));
  }

  private Optional<Constraint.ClockSense.Kind> sense(int point, int clockEdge) {
    return find(point, clockEdge, Constraint.ClockSense.class, each -> true)
        .map(Constraint.ClockSense::kind);
  }

  private ClockArrival withLatencies(int point, ClockArrival clock, MinMax analysis) {
    return clock.withLatency(
        latency(point, clock, clock.launch(), analysis, analysis),
        latency(point, clock, clock.capture(), captureCorner(analysis), analysis.opposite()));
  }

  private Latency latency(
      int point, ClockArrival clock, Latency before, MinMax corner, MinMax earlyLate) {
    Function<Boolean, Optional<Double>> time =
        source ->
            find(
                    point,
                    clock.edge(),
                    Constraint.Latency.class,
                    each ->
                        each.source() == source
                            && each.edges().includes(edgeOf(clock.edge()))
                            && each.minMax().includes(corner)
                            && each.earlyLate().includes(earlyLate))
                .map(Constraint.Latency::time);
    return new Latency(
        time.apply(true).orElse(before.source()),
        clock.propagated() ? before.network() : time.apply(false).orElse(before.network()));
  }
}
