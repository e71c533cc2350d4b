package synth.gateopt.tune;

import static synth.gateopt.tune.edit.TuningParameters.TUNED;

import synth.gateopt.tune.remap.Remapper.RemapLimits;

/**
 * How long and how widely to search.
 *
 * @param fullSweepInterval one in this many sweeps also remaps gates that are not critical; 0 for
 *     none
 * @param selectivity a factor on every threshold of criticality. It keeps the work in bounds where
 *     delay is so dear that most gates are critical
 * @param leastCriticality the criticality from which gates are remapped in the other sweeps
 * @param leastToResize the criticality from which a gate of the smallest size is sized
 * @param backoff how many sweeps a place is skipped for each failure there
 * @param temperature the loss, in inverters, that early sweeps may accept to leave a local optimum
 * @param firstWidth the smoothing of the first sweep, as a share of the longest path
 * @param leastWidth the narrowest that the smoothing gets
 */
public record TuningSchedule(
    int sweeps,
    RemapLimits limits,
    int fullSweepInterval,
    double selectivity,
    double leastCriticality,
    double leastToResize,
    double backoff,
    double temperature,
    double firstWidth,
    double leastWidth) {

  /** Gates times sweeps, which larger designs spend on fewer sweeps. */
  private static final int VISITS = 37_000;

  /** The same under a clock, or where delay is the goal. */
  private static final int TIMING_VISITS = 60_000;

  /** The same for the thorough schedule. */
  private static final int THOROUGH_VISITS = 40_000;

  private static final int LEAST_DELAY_SWEEPS = 18;
  private static final double LEAST_DELAY_SELECTIVITY = 2;

  private static final int FULL_SWEEP_INTERVAL = 4;

  /** More gates than this are remapped less often and less widely by the thorough schedule. */
  private static final int LARGE = 6_000;

  /** Sizing and buffering alone. Closing timing under a clock takes more sweeps, here and below. */
  public static TuningSchedule brief(boolean hasClock) {
    return new TuningSchedule(
        /* sweeps= */ hasClock ? 6 : 2,
        RemapLimits.NONE,
        /* fullSweepInterval= */ 0,
        /* selectivity= */ 1,
        /* leastCriticality= */ Double.POSITIVE_INFINITY,
        /* leastToResize= */ 0.03,
        /* backoff= */ 1,
        /* temperature= */ 0,
        firstWidth(hasClock),
        TUNED.leastSmoothing());
  }

  /** Also remaps critical gates, in a network of some size. */
  public static TuningSchedule quick(int gates, boolean hasClock) {
    return new TuningSchedule(
        /* sweeps= */ hasClock
            ? within(10, TIMING_VISITS / (gates + 1), 20)
            : within(6, VISITS / (gates + 1), 14),
        hasClock ? RemapLimits.NARROW : RemapLimits.WIDE,
        /* fullSweepInterval= */ hasClock ? FULL_SWEEP_INTERVAL : 0,
        /* selectivity= */ 1,
        /* leastCriticality= */ hasClock ? 0.5 : 0.8,
        /* leastToResize= */ hasClock ? 0.03 : 0.1,
        /* backoff= */ 2,
        /* temperature= */ 0,
        firstWidth(hasClock),
        TUNED.leastSmoothing());
  }

  /** Remaps everywhere, and accepts small losses at first. */
  public static TuningSchedule thorough(int gates, boolean hasClock) {
    boolean large = gates > LARGE;
    return new TuningSchedule(
        /* sweeps= */ within(hasClock ? 14 : 10, THOROUGH_VISITS / (gates + 1), 48),
        large ? RemapLimits.NARROW : RemapLimits.WIDE,
        /* fullSweepInterval= */ large ? 6 : 3,
        /* selectivity= */ 1,
        /* leastCriticality= */ large ? 0.3 : 0.15,
        /* leastToResize= */ 0.03,
        /* backoff= */ 0.4,
        /* temperature= */ hasClock ? 0.3 : 0.7,
        firstWidth(hasClock),
        TUNED.leastSmoothing());
  }

  /** This schedule with fewer and smaller moves, for where annealing has had much of the time. */
  public TuningSchedule narrowed() {
    return new TuningSchedule(
        sweeps,
        RemapLimits.NARROW,
        fullSweepInterval,
        selectivity,
        /* leastCriticality= */ 1.5,
        /* leastToResize= */ 0.3,
        /* backoff= */ 3,
        temperature,
        firstWidth,
        leastWidth);
  }

  /** This schedule for a placed network. Its delays are uncertain, so the smoothing stays wide. */
  public TuningSchedule withWires(boolean hasClock) {
    return new TuningSchedule(
        sweeps,
        limits,
        fullSweepInterval,
        selectivity,
        leastCriticality,
        leastToResize,
        backoff,
        temperature,
        hasClock ? TUNED.firstSmoothingWithWires() : firstWidth,
        TUNED.leastSmoothingWithWires());
  }

  /** This schedule where delay is the goal, which makes more sweeps of a small network pay. */
  public TuningSchedule forLeastDelay(int gates) {
    int wanted = Math.min(LEAST_DELAY_SWEEPS, TIMING_VISITS / (gates + 1));
    return new TuningSchedule(
        Math.max(sweeps, wanted),
        limits,
        wanted > sweeps ? FULL_SWEEP_INTERVAL : fullSweepInterval,
        LEAST_DELAY_SELECTIVITY,
        leastCriticality,
        leastToResize,
        backoff,
        temperature,
        firstWidth,
        leastWidth);
  }

  private static double firstWidth(boolean hasClock) {
    return hasClock ? TUNED.firstSmoothingWithClock() : TUNED.firstSmoothing();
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
    double lastWidth = Math.max(leastWidth, TUNED.firstSmoothing() / (sweeps + 1));
    return firstWidth * StrictMath.pow(lastWidth / firstWidth, progress(sweep));
  }

  double leastCriticality(int sweep) {
    return fullSweepInterval > 0 && sweep % fullSweepInterval == 1 ? 0 : leastCriticality;
  }

  double temperature(int sweep) {
    return temperature * Math.max(0, 1 - progress(sweep) / TUNED.cooling());
  }
}
