package synth.passes.datapath;

import synth.passes.Goal;

/** How much area the word-level and datapath passes spend to shorten the longest path. */
public enum Style {
  /** The least area, whatever the delay. */
  SMALL,
  /** Fast structures on the longest paths, where they cost little. */
  BALANCED,
  /** The shortest paths. */
  FAST;

  /** The style to use if only one is tried. */
  public static Style of(Goal goal) {
    return switch (goal) {
      case AREA -> SMALL;
      case BALANCED -> BALANCED;
      case DELAY -> FAST;
    };
  }
}
