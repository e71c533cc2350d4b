package synth.flow.budget;

import java.util.List;
import java.util.Map;
import synth.timing.analysis.ClockedSlacks.Edge;
import synth.timing.analysis.ClockedSlacks.Worst;

/**
 * What the timing of a whole design says of one instance. It is plain data, from which and the
 * instance's own gates its {@link TimingBudget} follows.
 *
 * @param inner the clocks and constraints that reach into the instance, as yet without pins
 * @param crossings one for each bit of its {@link ModuleBoundary}
 */
public record Surroundings(boolean isTop, TimingBudget inner, List<Crossing> crossings) {
  /**
   * The paths through one pin.
   *
   * @param electrical the pin's budget, as yet without delays
   * @param before the delay up to the pin that optimisation can change
   */
  record Crossing(PinBudget electrical, double before, double after, Map<Edge, Worst> paths) {}
}
