package synth.flow;

import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.datapath.Style;

/**
 * Where between small and fast the passes up to the first cover aim. They cannot time real gates,
 * so under a clock the flow tries more than one. The stretches were fitted on the benchmark suite
 * in SkyWater 130 nm.
 */
enum Strategy {
  SMALL(Goal.AREA, /* stretch= */ Double.POSITIVE_INFINITY),
  BALANCED(Goal.BALANCED, /* stretch= */ 1.3),
  FAST(Goal.DELAY, /* stretch= */ 1.05);

  private final Goal goal;
  private final double stretch;

  Strategy(Goal goal, double stretch) {
    this.goal = goal;
    this.stretch = stretch;
  }

  /** The one to try first. Under a clock, area counts only once that is met, whatever the goal. */
  static Strategy of(Objective objective) {
    return switch (objective.goal()) {
      case AREA -> objective.constrained() ? BALANCED : SMALL;
      case BALANCED -> BALANCED;
      case DELAY -> FAST;
    };
  }

  Objective objective() {
    return Objective.of(goal);
  }

  Style style() {
    return Style.of(goal);
  }

  /** How much longer than the shortest possible the paths of the cover may be. */
  double stretch(Objective objective) {
    return objective.constrained() ? FAST.stretch : stretch;
  }
}
