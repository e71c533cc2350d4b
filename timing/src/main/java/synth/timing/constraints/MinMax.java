package synth.timing.constraints;

/**
 * The analysis of the shortest paths, for hold, or of the longest, for setup. It also tells early
 * from late. Only a constraint can be for both.
 */
public enum MinMax {
  MIN,
  MAX,
  BOTH;

  /** What a pair of flags such as {@code -min} and {@code -max} selects; neither means both. */
  public static MinMax of(boolean min, boolean max) {
    return min == max ? BOTH : min ? MIN : MAX;
  }

  public boolean includes(MinMax other) {
    return this == BOTH || this == other;
  }

  public MinMax opposite() {
    return this == BOTH ? BOTH : this == MIN ? MAX : MIN;
  }

  /** 1 if a later time is worse in this analysis, and -1 if an earlier one is. */
  public int sign() {
    return this == MIN ? -1 : 1;
  }

  public float worse(float first, float second) {
    return this == MIN ? Math.min(first, second) : Math.max(first, second);
  }

  public double worse(double first, double second) {
    return this == MIN ? Math.min(first, second) : Math.max(first, second);
  }

  /** The time than which any other is worse. */
  public float never() {
    return this == MIN ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY;
  }
}
