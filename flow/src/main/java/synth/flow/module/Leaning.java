package synth.flow.module;

import synth.passes.Goal;
import synth.passes.datapath.Style;

/** Where between small and fast the steps up to the first cover aim. */
enum Leaning {
  SMALL(Goal.AREA, Style.SMALL, 0, Double.POSITIVE_INFINITY),
  BALANCED(Goal.BALANCED, Style.BALANCED, 0.4, 1.3),
  FAST(Goal.DELAY, Style.FAST, 4, 1.05);

  final Goal goal;
  final Style style;

  /** The percentage of area that one percent of delay is worth. */
  final double delayPower;

  /** How much longer than the shortest possible the paths of the cover may be. */
  final double stretch;

  Leaning(Goal goal, Style style, double delayPower, double stretch) {
    this.goal = goal;
    this.style = style;
    this.delayPower = delayPower;
    this.stretch = stretch;
  }

  static Leaning of(Goal goal) {
    return switch (goal) {
      case AREA -> SMALL;
      case BALANCED -> BALANCED;
      case DELAY -> FAST;
    };
  }
}
