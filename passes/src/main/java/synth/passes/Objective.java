package synth.passes;

/**
 * What makes one circuit better than another.
 *
 * @param constrained whether paths have required times. Then negative slack counts first and area
 *     second, whatever the goal
 */
public record Objective(Goal goal, boolean constrained) {
  /** The objective where no path has a required time. */
  public static Objective of(Goal goal) {
    return new Objective(goal, /* constrained= */ false);
  }

  /** The percentage of area that the goal pays for one percent of delay. */
  public double delayWeight() {
    return switch (goal) {
      case AREA -> 0;
      case BALANCED -> 0.4;
      case DELAY -> 4;
    };
  }

  /** The cost of a circuit whose paths have no required times; lower is better. */
  public double cost(double area, double longestPath) {
    return StrictMath.log(Math.max(area, Double.MIN_NORMAL))
        + delayWeight() * StrictMath.log(Math.max(longestPath, Double.MIN_NORMAL));
  }

  /** Whether delay counts at all. */
  public boolean isTimed() {
    return constrained || goal != Goal.AREA;
  }
}
