package synth.passes;

import synth.base.QuickMath;

/**
 * What delay is worth in area, as a circuit stands. An optimiser starts from {@link
 * Objective#delayPrice} and takes the {@link #next} price before each sweep.
 *
 * <p>Without required times the goal fixes the weight of delay. With them the weight is a Lagrange
 * multiplier, which rises while the worst slack is negative and falls while it is positive.
 *
 * @param weight the percentage of area that one percent of delay is worth
 * @param areaPerTime the area that one ns is worth, for small changes
 * @param stiffness the added delay, in ns, over which that grows by a factor of e
 */
public record DelayPrice(Objective objective, double weight, double areaPerTime, double stiffness) {
  static final double FIRST_WEIGHT = 0.35;
  private static final double LEAST_WEIGHT = 1e-3;
  private static final double MOST_WEIGHT = 12;

  /** However long timing has been met, delay weighs this much once the slack is used up. */
  private static final double WEIGHT_AT_ZERO_SLACK = 0.03;

  /**
   * The weight changes by a factor of e for a slack of this share of the longest path. Less
   * converges sooner, and overshoots.
   */
  private static final double STIFFNESS = 0.05;

  /** The slack to aim for, as a share of the longest path. */
  private static final double MARGIN = 0.002;

  /** The logarithm of the largest factor by which the weight changes at once. */
  private static final double LARGEST_STEP = 1;

  /** How much further that may fall when the whole longest path is to spare. */
  private static final double SLACK_STEP = 4;

  /** The price for a circuit that now has these figures. Its longest path must be positive. */
  public DelayPrice next(double area, double longestPath, double worstSlack) {
    if (!objective.constrained()) {
      return new DelayPrice(objective, weight, weight * area / longestPath, longestPath);
    }
    double slack = worstSlack / longestPath;
    double step = Math.min(LARGEST_STEP, (MARGIN - slack) / STIFFNESS);
    step = Math.max(step, -LARGEST_STEP - Math.max(0, slack) * SLACK_STEP);
    double floor =
        Math.max(
            LEAST_WEIGHT, WEIGHT_AT_ZERO_SLACK * StrictMath.exp(Math.min(2, -slack / STIFFNESS)));
    double nextWeight = Math.max(floor, Math.min(MOST_WEIGHT, weight * StrictMath.exp(step)));
    return new DelayPrice(
        objective, nextWeight, nextWeight * area / longestPath, STIFFNESS * longestPath);
  }

  /** The cost, in area, of making the circuit slower by some ns; negative for a gain. */
  public double costOf(double delay) {
    return areaPerTime * stiffness * (QuickMath.exp(delay / stiffness) - 1);
  }

  /** Whether timing has been missed for so long that the weight can rise no further. */
  public boolean isAtLimit() {
    return objective.constrained() && weight >= MOST_WEIGHT;
  }
}
