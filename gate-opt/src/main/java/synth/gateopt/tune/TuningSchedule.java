package synth.gateopt.tune;

import synth.gateopt.tune.remap.Remapper.Reach;
import synth.passes.Effort;

/**
 * How long and how widely to search.
 *
 * @param calmSweeps one in this many sweeps also remaps gates that are not urgent; 0 for none
 * @param leastUrgency the urgency from which gates are remapped in the other sweeps
 * @param patience how many sweeps a place is spared for each failure there
 * @param temperature the loss, in inverters, that early sweeps may accept to leave a local optimum
 * @param firstWidth the smoothing of the first sweep, as a share of the longest path
 */
public record TuningSchedule(
    int sweeps,
    Reach reach,
    int calmSweeps,
    double leastUrgency,
    double patience,
    double temperature,
    double firstWidth) {
  private static final double WIDE = 0.08;

  /** A deadline is usually near from the start, so a wide smoothing would only waste area. */
  private static final double NEAR = 0.05;

  private static final double NARROWEST = 0.0025;

  /** The part of the sweeps over which the temperature falls to nothing. */
  private static final double COOLING = 0.8;

  /** Gates times sweeps, which larger designs spend on fewer sweeps. */
  private static final int HIGH_EFFORT_VISITS = 40_000;

  /** More gates than this are remapped less often and less widely at high effort. */
  private static final int LARGE = 6_000;

  private static final int DEADLINE_VISITS = 60_000;

  /** The usual schedule for a network of some size. Closing in on a deadline takes more sweeps. */
  public static TuningSchedule of(Effort effort, int gates, boolean hasDeadline) {
    double width = hasDeadline ? NEAR : WIDE;
    return switch (effort) {
      case LOW ->
          new TuningSchedule(
              hasDeadline ? 6 : 2, new Reach(0, 0, 0), 0, Double.POSITIVE_INFINITY, 1, 0, width);
      case MEDIUM ->
          new TuningSchedule(
              hasDeadline ? within(10, DEADLINE_VISITS / (gates + 1), 20) : 5,
              new Reach(4, 2, 2),
              hasDeadline ? 4 : 0,
              0.5,
              1,
              0,
              width);
      case HIGH ->
          new TuningSchedule(
              within(hasDeadline ? 14 : 10, HIGH_EFFORT_VISITS / (gates + 1), 48),
              gates > LARGE ? new Reach(4, 2, 2) : new Reach(5, 3, 3),
              gates > LARGE ? 6 : 3,
              gates > LARGE ? 0.3 : 0.15,
              0.4,
              hasDeadline ? 0.3 : 0.7,
              width);
    };
  }

  private static int within(int least, int wanted, int most) {
    return Math.max(least, Math.min(most, wanted));
  }

  /** From 0 in the first sweep to 1 in the last. */
  double progress(int sweep) {
    return Math.min(1, sweep / Math.max(1, sweeps - 1.0));
  }

  /**
   * The width of the smoothing, as a share of the longest path. Few sweeps cannot use a narrow one.
   */
  double width(int sweep) {
    double lastWidth = Math.max(NARROWEST, WIDE / (sweeps + 1));
    return firstWidth * StrictMath.pow(lastWidth / firstWidth, progress(sweep));
  }

  double leastUrgency(int sweep) {
    return calmSweeps > 0 && sweep % calmSweeps == 1 ? 0 : leastUrgency;
  }

  double temperature(int sweep) {
    return temperature * Math.max(0, 1 - progress(sweep) / COOLING);
  }
}
