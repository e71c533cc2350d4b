package synth.gateopt.tune;

import synth.gateopt.tune.edit.Price;
import synth.passes.Goal;

/**
 * Sets the exchange rate: the percent of area that one percent of delay is worth. Without a
 * deadline the goal fixes it. With one it is a Lagrange multiplier, which rises while the deadline
 * is missed and falls while it is met.
 */
final class TimePrice {
  private static final double FIRST_RATE = 0.35;
  private static final double LOWEST_RATE = 1e-3;
  private static final double HIGHEST_RATE = 12;

  /** However long the deadline has been met, time costs this much once the slack is used up. */
  private static final double RATE_AT_DEADLINE = 0.03;

  /** The rate changes e-fold for a lateness of this share of the longest path. */
  private static final double STIFFNESS = 0.05;

  /** The share of the longest path by which to aim short of the deadline. */
  private static final double MARGIN = 0.002;

  private static final double LARGEST_STEP = 1;

  /** How much further the rate may fall in one step when the whole longest path is to spare. */
  private static final double SLACK_STEP = 4;

  private final boolean hasDeadline;
  private final double violation;
  private double rate;

  TimePrice(Goal goal, boolean hasDeadline, double violation) {
    this.hasDeadline = hasDeadline;
    this.violation = violation;
    rate = hasDeadline ? FIRST_RATE : rateOf(goal);
  }

  static double rateOf(Goal goal) {
    return switch (goal) {
      case AREA -> 0;
      case BALANCED -> 0.5;
      case DELAY -> 5;
    };
  }

  /** Whether the deadline has been missed for so long that the rate can rise no further. */
  boolean isExhausted() {
    return hasDeadline && rate >= HIGHEST_RATE;
  }

  /**
   * The price for the next sweep; {@code span} is the longest path, and {@code width} in ns too.
   */
  Price next(double area, double span, double lateness, double width) {
    if (!hasDeadline) {
      return new Price(rate * area / span, span, width, violation);
    }
    double step = (lateness / span + MARGIN) / STIFFNESS;
    step =
        Math.max(
            -LARGEST_STEP + Math.min(0, lateness / span) * SLACK_STEP,
            Math.min(LARGEST_STEP, step));
    double floor = RATE_AT_DEADLINE * StrictMath.exp(Math.min(2, lateness / span / STIFFNESS));
    rate =
        Math.max(Math.max(LOWEST_RATE, floor), Math.min(HIGHEST_RATE, rate * StrictMath.exp(step)));
    return new Price(rate * area / span, STIFFNESS * span, width, violation);
  }
}
