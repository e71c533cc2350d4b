package synth.timing.analysis;

import org.jspecify.annotations.Nullable;
import synth.timing.clocks.ClockArrival;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.MinMax;

/**
 * One arrival at an endpoint, held against one capturing edge. Times count from the launching edge.
 *
 * @param point the endpoint
 * @param entry the arrival, in {@link TaggedArrivals}
 * @param exception the one that governs the path
 * @param window the time up to the capturing edge, or the maximum or minimum delay
 * @param margin the setup or hold time, or the output delay, as far as it tightens the check
 * @param pessimism what the two clock paths have in common, and is given back
 * @param required the time by which the data must be there, or until which it must not
 * @param borrowed how long after a latch opens its data is taken; negative if it is there earlier
 */
record TimingCheck(
    int point,
    int entry,
    CheckKind kind,
    ClockArrival capture,
    @Nullable PathException exception,
    double window,
    double margin,
    double uncertainty,
    double pessimism,
    double required,
    double borrowed,
    double slack) {
  /** Stands for a path that is false, or that lacks a clock. */
  static TimingCheck unconstrained(
      int point,
      int entry,
      ClockArrival capture,
      @Nullable PathException exception,
      MinMax analysis) {
    double none = 0;
    double never = analysis.opposite().never();
    return new TimingCheck(
        point,
        entry,
        CheckKind.NONE,
        capture,
        exception,
        none,
        none,
        none,
        none,
        never,
        none,
        Double.POSITIVE_INFINITY);
  }

  boolean isPathDelay() {
    return exception != null && exception.kind() == PathException.Kind.DELAY;
  }
}
