package synth.passes.datapath;

import synth.passes.Goal;

/** How much area the word-level and datapath passes spend to shorten the longest path. */
public enum Style {
  /** The least area, whatever the delay. */
  SMALL(Double.POSITIVE_INFINITY),
  /** Fast structures on the longest paths, where they cost little. */
  BALANCED(1.4),
  /** The shortest paths. Logic optimisation will shorten the others, so it aims below them. */
  FAST(0.85);

  private final double stretch;

  Style(double stretch) {
    this.stretch = stretch;
  }

  /** How long a path may be, as a multiple of the longest one with the fastest structures. */
  public double stretch() {
    return stretch;
  }

  /** The required time of a signal that the fastest structures need at {@code required}. */
  public int relax(int required) {
    return required >= TimedAig.UNCONSTRAINED
        ? TimedAig.UNCONSTRAINED
        : (int) Math.min(TimedAig.UNCONSTRAINED, required * stretch);
  }

  /** The style to use if only one is tried. */
  public static Style of(Goal goal) {
    return switch (goal) {
      case AREA, POWER -> SMALL;
      case BALANCED -> BALANCED;
      case DELAY -> FAST;
    };
  }
}
