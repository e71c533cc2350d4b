package synth.gateopt.anneal;

import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;

import synth.base.QuickMath;
import synth.gateopt.anneal.delay.PathWeights;
import synth.gateopt.anneal.options.RewiringLimits;

/**
 * How long to anneal, and how far each move looks.
 *
 * @param leastSweeps the sweeps after these are made only for as long as they pay well
 * @param buffered whether loads are real, rather than yet to be buffered
 */
public record AnnealingSchedule(
    int sweeps, int leastSweeps, RewiringLimits limits, boolean buffered, long seed) {
  private static final int LONG_RUN = 10;

  /** A few cheap sweeps over logic that is yet to be buffered. */
  public static AnnealingSchedule quick(int sweeps) {
    return quick(sweeps, sweeps);
  }

  public static AnnealingSchedule quick(int sweeps, int leastSweeps) {
    RewiringLimits limits =
        Math.min(sweeps, leastSweeps) < LONG_RUN
            ? RewiringLimits.NEAR
            : RewiringLimits.NEAR.withMoreFlips();
    return new AnnealingSchedule(sweeps, leastSweeps, limits, /* buffered= */ false, /* seed= */ 0);
  }

  public static AnnealingSchedule thorough(int sweeps, boolean buffered, long seed) {
    return new AnnealingSchedule(sweeps, sweeps, RewiringLimits.FAR, buffered, seed + 1);
  }

  /** The temperature of a sweep, in inverter areas. */
  double temperature(int sweep) {
    double start = TUNED.temperatureGrowth() * QuickMath.log(sweeps + 1);
    return start
        * (progress(sweep) > TUNED.quenchStart()
            ? TUNED.quenchTemperature()
            : 1 - (1 - TUNED.finalTemperature()) * progress(sweep));
  }

  /** The width of a sweep's {@link PathWeights}, as a share of the longest path. */
  double smoothing(int sweep) {
    double first = buffered ? TUNED.firstSmoothing() / 2 : TUNED.firstSmoothing();
    // Few sweeps cannot use a narrow one.
    double last = Math.max(TUNED.lastSmoothing(), first / Math.sqrt(sweeps));
    return first * QuickMath.exp(progress(sweep) * QuickMath.log(last / first));
  }

  /** Buffers are there to have few readers. */
  double flowWeight(int sweep) {
    return buffered ? 0 : limits.flowWeight() * (sweeps - 1 - sweep) / Math.max(1, sweeps - 1);
  }

  /** The gain of a flip mostly comes from later moves, so the last sweep makes none. */
  double gateFlips(int sweep) {
    return sweep > 0 && sweep == sweeps - 1 ? 0 : limits.gateFlips();
  }

  private double progress(int sweep) {
    return (sweep + 1.0) / sweeps;
  }
}
