package synth.flow;

import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.datapath.Style;

/**
 * Where between small and fast the passes up to the first cover aim. They cannot time real gates,
 * so under a clock the flow tries more than one.
 */
enum Strategy {
  SMALL(Goal.AREA),
  BALANCED(Goal.BALANCED),
  FAST(Goal.DELAY);

  private final Goal goal;

  Strategy(Goal goal) {
    this.goal = goal;
  }

  /** The one to try first. Under a clock, area counts only once that is met, whatever the goal. */
  static Strategy of(Objective objective) {
    return switch (objective.goal()) {
      case AREA, POWER -> objective.constrained() ? BALANCED : SMALL;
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

  /**
   * What the cover works to: this strategy's goal, under the module's required times if it has any.
   */
  Objective within(Objective objective) {
    return new Objective(goal, objective.constrained());
  }
}
