package synth.gateopt.anneal;

import synth.techmap.gates.QuickMath;

/**
 * How long to anneal, and how far each move looks.
 *
 * @param sureSweeps the sweeps after these are made only for as long as they pay well
 * @param buffered whether loads are real, rather than yet to be buffered
 */
public record AnnealingSchedule(
    int sweeps, int sureSweeps, RewiringLimits reach, boolean buffered, long seed) {
  /** Longer runs can afford to start hotter, by this many inverter areas for each factor of e. */
  private static final double HEAT_GROWTH = 0.055;

  private static final double FINAL_HEAT = 0.3;

  /** The last part of a run, which takes nothing but gains. */
  private static final double QUENCH = 0.95;

  // As shares of the longest path.
  private static final double FIRST_SOFTNESS = 0.04;
  private static final double LAST_SOFTNESS = 0.01;

  /** A few cheap sweeps over logic that is yet to be buffered. */
  public static AnnealingSchedule quick(int sweeps) {
    return quick(sweeps, sweeps);
  }

  public static AnnealingSchedule quick(int sweeps, int sureSweeps) {
    return new AnnealingSchedule(sweeps, sureSweeps, RewiringLimits.NEAR, false, 0);
  }

  public static AnnealingSchedule thorough(int sweeps, boolean buffered, long seed) {
    return new AnnealingSchedule(sweeps, sweeps, RewiringLimits.FAR, buffered, seed + 1);
  }

  /** The temperature of a sweep, in inverter areas. */
  double heat(int sweep) {
    double start = HEAT_GROWTH * QuickMath.log(sweeps + 1);
    return start * (progress(sweep) > QUENCH ? 0.02 : 1 - (1 - FINAL_HEAT) * progress(sweep));
  }

  /** The softness of a sweep, as a share of the longest path. */
  double softness(int sweep) {
    double first = buffered ? FIRST_SOFTNESS / 2 : FIRST_SOFTNESS;
    return first * QuickMath.exp(progress(sweep) * QuickMath.log(LAST_SOFTNESS / first));
  }

  private double progress(int sweep) {
    return (sweep + 1.0) / sweeps;
  }
}
