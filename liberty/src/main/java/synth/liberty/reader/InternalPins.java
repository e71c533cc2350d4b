package synth.liberty.reader;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import synth.liberty.BooleanExpression;
import synth.liberty.BooleanExpression.Constant;
import synth.liberty.LookupTable;
import synth.liberty.Pin;
import synth.liberty.TimingArc;
import synth.liberty.TimingArc.Kind;
import synth.liberty.TimingArc.Sense;

/**
 * Joins the arcs that meet at a cell's internal pins, so that every arc runs between pins that a
 * netlist has. Extracted models of macros use such pins for clock trees and for shared delays.
 */
final class InternalPins {
  private static final LookupTable ZERO = LookupTable.linear(0, 0, 0);
  private static final boolean[] EDGES = {true, false};

  /** Bounds the arcs into one internal pin, which multiply along a chain of such pins. */
  private static final int MAX_WAYS = 1 << 12;

  private static final int MAX_POINTS = 16;

  /** The way from one edge at an outside pin to one edge at a pin, by slew there and load here. */
  private record Way(
      Pin from,
      Kind kind,
      boolean fromRises,
      boolean rises,
      BooleanExpression when,
      LookupTable delay,
      LookupTable slew) {}

  private final Set<Pin> internal;
  private final BiConsumer<Pin, String> unresolved;
  private final Map<Pin, List<TimingArc>> arcsInto = new HashMap<>();
  private final Map<Pin, List<Way>> known = new HashMap<>();
  private final Set<Pin> entered = new HashSet<>();

  private InternalPins(Set<Pin> internal, BiConsumer<Pin, String> unresolved) {
    this.internal = internal;
    this.unresolved = unresolved;
  }

  /** The arcs between outside pins that stand for all the given ones. */
  static List<TimingArc> eliminate(
      List<TimingArc> arcs, Set<Pin> internal, BiConsumer<Pin, String> unresolved) {
    InternalPins pins = new InternalPins(internal, unresolved);
    for (TimingArc arc : arcs) {
      if (!arc.kind().isCheck() && internal.contains(arc.to())) {
        pins.arcsInto.computeIfAbsent(arc.to(), pin -> new ArrayList<>()).add(arc);
      }
    }
    List<TimingArc> joined = new ArrayList<>();
    for (TimingArc arc : arcs) {
      if (!internal.contains(arc.from()) && !internal.contains(arc.to())) {
        joined.add(arc);
      } else if (arc.kind().isCheck() && !arc.kind().isWaveformCheck()) {
        pins.addChecks(arc, joined);
      } else if (!internal.contains(arc.to())) {
        pins.through(arc).forEach(way -> joined.add(toArc(way, arc.to())));
      }
    }
    return joined;
  }

  /** The ways to a pin. That to an outside pin is the pin itself. */
  private List<Way> waysTo(Pin pin) {
    if (!internal.contains(pin)) {
      LookupTable same = LookupTable.linear(0, 1, 0);
      return List.of(
          new Way(pin, Kind.COMBINATIONAL, true, true, Constant.TRUE, ZERO, same),
          new Way(pin, Kind.COMBINATIONAL, false, false, Constant.TRUE, ZERO, same));
    }
    List<Way> ways = known.get(pin);
    if (ways != null) {
      return ways;
    } else if (!entered.add(pin)) {
      unresolved.accept(pin, "the arcs through internal pin '" + pin.name() + "' form a loop");
      return List.of();
    }
    ways =
        arcsInto.getOrDefault(pin, List.of()).stream()
            .flatMap(arc -> through(arc).stream())
            .toList();
    if (ways.isEmpty() || ways.size() > MAX_WAYS) {
      String count = ways.isEmpty() ? "no arc leads" : "too many arcs lead";
      unresolved.accept(pin, count + " to internal pin '" + pin.name() + "'");
      ways = List.of();
    }
    known.put(pin, ways);
    return ways;
  }

  /** The ways whose last step is a delay arc. */
  private List<Way> through(TimingArc arc) {
    List<Way> ways = new ArrayList<>();
    for (Way first : waysTo(arc.from())) {
      for (boolean rises : EDGES) {
        LookupTable delay = rises ? arc.rise() : arc.fall();
        LookupTable slew =
            Objects.requireNonNullElse(rises ? arc.riseSlew() : arc.fallSlew(), ZERO);
        if (delay != null && arc.causes(first.rises, rises)) {
          LookupTable before = atOwnLoad(first.delay, arc.from(), first.rises);
          LookupTable inner = atOwnLoad(first.slew, arc.from(), first.rises);
          float[] rows = internal.contains(arc.from()) ? finer(inner.rows()) : delay.rows();
          ways.add(
              new Way(
                  first.from,
                  first.kind == Kind.COMBINATIONAL ? arc.kind() : first.kind,
                  first.fromRises,
                  rises,
                  both(first.when, arc.when()),
                  LookupTable.sampled(
                      rows,
                      delay.columns(),
                      (in, load) -> before.at(in, 0) + delay.at(inner.at(in, 0), load)),
                  LookupTable.sampled(
                      rows, slew.columns(), (in, load) -> slew.at(inner.at(in, 0), load))));
        }
      }
    }
    return ways;
  }

  private static TimingArc toArc(Way way, Pin to) {
    Kind kind = way.kind;
    if (kind.isClockEdge()) {
      kind = way.fromRises ? Kind.RISING_EDGE : Kind.FALLING_EDGE;
    }
    boolean positive = way.fromRises == (kind == Kind.THREE_STATE || way.rises);
    return new TimingArc(
        way.from,
        to,
        kind,
        positive ? Sense.POSITIVE : Sense.NEGATIVE,
        way.when,
        way.rises ? way.delay : null,
        way.rises ? null : way.delay,
        way.rises ? way.slew : null,
        way.rises ? null : way.slew);
  }

  /**
   * Moves a check out to the pins that its clock and data come from. What starts at a register
   * inside the cell was checked when the cell was made.
   */
  private void addChecks(TimingArc check, List<TimingArc> joined) {
    for (Way clock : waysTo(check.from())) {
      for (Way data : waysTo(check.to())) {
        LookupTable time = data.rises ? check.rise() : check.fall();
        if (time == null
            || data.kind.isClockEdge()
            || clock.rises != check.kind().isAtRisingClock()) {
          continue;
        }
        if (clock.kind.isClockEdge() || data.from.isOutput()) {
          unresolved.accept(
              check.to(),
              "the check on '" + check.to().name() + "' has no clock and data among the inputs");
          continue;
        }
        LookupTable moved = move(check, time, clock, data);
        joined.add(
            new TimingArc(
                clock.from,
                data.from,
                check.kind().atClockEdge(clock.fromRises),
                Sense.NON_UNATE,
                both(check.when(), both(clock.when, data.when)),
                data.fromRises ? moved : null,
                data.fromRises ? null : moved,
                null,
                null));
      }
    }
  }

  private LookupTable move(TimingArc check, LookupTable time, Way clock, Way data) {
    LookupTable clockDelay = atOwnLoad(clock.delay, check.from(), clock.rises);
    LookupTable clockSlew = atOwnLoad(clock.slew, check.from(), clock.rises);
    LookupTable dataDelay = atOwnLoad(data.delay, check.to(), data.rises);
    LookupTable dataSlew = atOwnLoad(data.slew, check.to(), data.rises);
    int sign = check.kind().isBeforeClock() ? 1 : -1;
    return LookupTable.sampled(
        internal.contains(check.from()) ? finer(clockSlew.rows()) : time.rows(),
        internal.contains(check.to()) ? finer(dataSlew.rows()) : time.columns(),
        (clockIn, dataIn) ->
            time.at(clockSlew.at(clockIn, 0), dataSlew.at(dataIn, 0))
                + sign * (dataDelay.at(dataIn, 0) - clockDelay.at(clockIn, 0)));
  }

  /** A table that gives, at any load, the value at a pin's own capacitance. */
  private static LookupTable atOwnLoad(LookupTable table, Pin pin, boolean rises) {
    double load = rises ? pin.riseCapacitance() : pin.fallCapacitance();
    return LookupTable.sampled(table.rows(), ZERO.columns(), (slew, any) -> table.at(slew, load));
  }

  /** An axis with its midpoints, since one table looked up by another bends between the points. */
  private static float[] finer(float[] axis) {
    if (axis.length > MAX_POINTS) {
      return axis;
    }
    float[] points = new float[2 * axis.length - 1];
    for (int index = 0; index < points.length; index++) {
      points[index] = (axis[index / 2] + axis[(index + 1) / 2]) / 2;
    }
    return points;
  }

  private static BooleanExpression both(BooleanExpression first, BooleanExpression second) {
    return first.equals(Constant.TRUE)
        ? second
        : second.equals(Constant.TRUE) ? first : first.and(second);
  }
}
