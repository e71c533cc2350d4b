package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.timing.RiseFall;
import synth.timing.constraints.Clock;
import synth.timing.constraints.Constraint;
import synth.timing.constraints.Constraints;

/**
 * The clocks by number, and how far apart their edges are. A clock edge is the {@link RiseFall}
 * slot of its clock. The last clock is the implied one.
 */
final class ClockTable {
  /** Stands for an edge where nothing clocks a path's start or end. */
  static final int UNCLOCKED = -1;

  private static final int MAX_CYCLES = 1000;
  private static final double TOLERANCE = 1e-6;

  private final List<Clock> clocks;
  private final boolean implied;
  private final double[] sourceLatencies;
  private final double[] networkLatencies;
  private final float[] slews;
  private final double[][] uncertainties;
  private final boolean[][] apart;
  private final double[][] distances;

  ClockTable(Constraints constraints) {
    clocks = new ArrayList<>(constraints.clocks());
    clocks.add(Clock.of("clock", constraints.period().orElse(0), List.of()));
    implied = constraints.period().isPresent() || !constraints.hasRequiredTimes();
    int count = clocks.size();
    sourceLatencies = new double[count];
    networkLatencies = new double[count];
    slews = new float[2 * count];
    uncertainties = new double[count][count];
    apart = new boolean[count][count];
    distances = new double[2 * count][2 * count];
    Arrays.stream(distances).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int clock = 0; clock < count; clock++) {
      for (Constraint constraint : constraints.all()) {
        apply(constraint, clock);
      }
      applyUncertainties(constraints.all(Constraint.Uncertainty.class), clock);
    }
  }

  private void apply(Constraint constraint, int clock) {
    if (constraint instanceof Constraint.Latency latency && isNamed(clock, latency.clock())) {
      (latency.source() ? sourceLatencies : networkLatencies)[clock] = latency.time();
    } else if (constraint instanceof Constraint.ClockTransition slew
        && isNamed(clock, slew.clock())) {
      for (int edge = RISE; edge <= FALL; edge++) {
        if (slew.edges().includes(edge == RISE)) {
          slews[slot(clock, edge)] = (float) slew.time();
        }
      }
    } else if (constraint instanceof Constraint.ClockGroups groups) {
      for (int other = 0; other < clocks.size(); other++) {
        int ours = groupOf(groups, clock);
        int theirs = groupOf(groups, other);
        apart[clock][other] |=
            ours != theirs && (groups.groups().size() == 1 || Math.min(ours, theirs) >= 0);
      }
    }
  }

  private int groupOf(Constraint.ClockGroups groups, int clock) {
    for (int group = 0; group < groups.groups().size(); group++) {
      if (groups.groups().get(group).contains(clocks.get(clock).name())) {
        return group;
      }
    }
    return -1;
  }

  /** An uncertainty between two clocks overrides that of the capturing clock alone. */
  private void applyUncertainties(List<Constraint.Uncertainty> given, int to) {
    for (boolean betweenTwo : new boolean[] {false, true}) {
      for (Constraint.Uncertainty margin : given) {
        if (margin.fromClock().isEmpty() != betweenTwo && isNamed(to, margin.toClock())) {
          for (int from = 0; from < clocks.size(); from++) {
            uncertainties[from][to] =
                isNamed(from, margin.fromClock()) ? margin.time() : uncertainties[from][to];
          }
        }
      }
    }
  }

  private boolean isNamed(int clock, String name) {
    return name.isEmpty() || clocks.get(clock).name().equals(name);
  }

  int count() {
    return clocks.size();
  }

  Clock get(int clock) {
    return clocks.get(clock);
  }

  /**
   * A clock's number; for the empty name or an unknown one, the implied clock's if that is in use.
   */
  int find(String name) {
    for (int clock = 0; clock < clocks.size() - 1; clock++) {
      if (clocks.get(clock).name().equals(name)) {
        return clock;
      }
    }
    return impliedClock();
  }

  /** The clock of whatever has no other, or {@link #UNCLOCKED}. */
  int impliedClock() {
    return implied ? clocks.size() - 1 : UNCLOCKED;
  }

  static int edge(int clock, boolean rising) {
    return clock == UNCLOCKED ? UNCLOCKED : slot(clock, rising ? RISE : FALL);
  }

  static int clockOf(int edge) {
    return edge >> 1;
  }

  static boolean isRising(int edge) {
    return (edge & 1) == 0;
  }

  double time(int edge) {
    return edge == UNCLOCKED ? 0 : clocks.get(clockOf(edge)).edge(isRising(edge));
  }

  double period(int edge) {
    return clocks.get(clockOf(edge)).period();
  }

  double latency(int edge) {
    return edge == UNCLOCKED ? 0 : sourceLatencies[clockOf(edge)] + networkLatencies[clockOf(edge)];
  }

  /** The slew with which a clock edge arrives, as an edge of the given direction, at a register. */
  float slew(int edge, int pinEdge) {
    return edge == UNCLOCKED ? 0 : slews[slot(clockOf(edge), pinEdge)];
  }

  double uncertainty(int launch, int capture) {
    return capture == UNCLOCKED
        ? 0
        : uncertainties[clockOf(launch == UNCLOCKED ? capture : launch)][clockOf(capture)];
  }

  boolean areApart(int launch, int capture) {
    return launch != UNCLOCKED && capture != UNCLOCKED && apart[clockOf(launch)][clockOf(capture)];
  }

  /** The least time from any launching edge to the next capturing edge. */
  double distance(int launch, int capture) {
    if (Double.isNaN(distances[launch][capture])) {
      double period = period(capture);
      double least = period;
      for (int cycle = 0; period > 0 && cycle < MAX_CYCLES; cycle++) {
        double gap = time(capture) - time(launch) - cycle * period(launch);
        gap -= period * Math.floor(gap / period);
        least = gap > TOLERANCE ? Math.min(least, gap) : least;
      }
      distances[launch][capture] = least;
    }
    return distances[launch][capture];
  }

  /** How long before an edge its clock's opposite edge comes. */
  double pulseBefore(int edge) {
    Clock clock = clocks.get(clockOf(edge));
    double high = clock.fall() - clock.rise();
    return isRising(edge) ? clock.period() - high : high;
  }
}
