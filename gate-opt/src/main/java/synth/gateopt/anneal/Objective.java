package synth.gateopt.anneal;

import synth.techmap.gates.QuickMath;

/**
 * What makes one circuit better than another: the least area times a power of the longest path,
 * where paths within the deadline all count as equal to it.
 *
 * @param delayPower the percentage of area that one percent of delay is worth; 0 to ignore delay
 * @param deadline 0 if there is none
 */
public record Objective(double delayPower, double deadline) {
  public static final Objective AREA = new Objective(0, 0);

  public boolean isTimed() {
    return delayPower > 0;
  }

  /** Lower is better. */
  public double score(double area, double longestPath) {
    double length = Math.max(Math.max(longestPath, deadline), Double.MIN_NORMAL);
    return QuickMath.log(Math.max(area, Double.MIN_NORMAL)) + delayPower * QuickMath.log(length);
  }
}
