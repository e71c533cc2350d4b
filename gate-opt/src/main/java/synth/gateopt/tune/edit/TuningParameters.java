package synth.gateopt.tune.edit;

/**
 * The tuned numbers of sizing, buffering and remapping. They were fitted on the benchmark suite
 * (docs/benchmarks.md). A gate's criticality is the area, in inverters, that one FO4 delay on its
 * paths is worth.
 *
 * @param firstSmoothing the timer's smoothing in the first sweep, as a share of the longest path.
 *     Wider improves whole regions together and wastes more area
 * @param firstSmoothingWithClock the same under a clock, which is usually near from the start
 * @param firstSmoothingWithWires the same under a clock with placed wires, after longer annealing
 * @param leastSmoothing the narrowest that the last sweep gets
 * @param leastSmoothingWithWires the same with placed wires: about the spread of a path's delay
 *     between placements
 * @param cooling the part of the sweeps over which the temperature falls to nothing
 * @param judgedFrom the part of the sweeps after which each result may be the one that is kept
 * @param relaxAfter the part of the sweeps after which a worst slack that cannot be repaired gives
 *     way to the other violating endpoints
 * @param maxRepairSweeps the most sweeps that are added while they remove design-rule violations
 * @param firstRuleSweep the sweep from which nets that still break rules get a sweep of their own
 * @param leastRepair the share of the violations that a last repair must remove to be kept
 * @param wideCriticality a more critical gate is remapped with the widest cones
 * @param leastBufferingGain how many inverters the delay of a net's load must be worth before
 *     repeaters are tried
 * @param criticalityFloor differences in criticality below this do not end a move's back-off
 * @param criticalConeShare a cone grows along its late inputs if one FO4 delay is worth this share
 *     of its root's area
 * @param leastGain the least gain worth an edit, as a share of the window's area
 * @param idealFanout a net with more readers is not timed again between sweeps
 * @param highFanout the readers of a net with more are summed once a sweep, not for each move
 * @param slewEffect the share of a slew that estimates add to the next gate's delay
 * @param speculativeGates in a larger network, moves are first tried on all threads, at a small
 *     loss in quality
 * @param speculativeBatch how many gates are tried at once; more keeps threads busier and makes
 *     more moves stale
 * @param newGatesToPlace the share of new gates at which the placement is evened out again
 * @param placeUntil the part of the sweeps after which it stays, so that timing can settle
 */
public record TuningParameters(
    double firstSmoothing,
    double firstSmoothingWithClock,
    double firstSmoothingWithWires,
    double leastSmoothing,
    double leastSmoothingWithWires,
    double cooling,
    double judgedFrom,
    double relaxAfter,
    int maxRepairSweeps,
    int firstRuleSweep,
    double leastRepair,
    double wideCriticality,
    double leastBufferingGain,
    double criticalityFloor,
    double criticalConeShare,
    double leastGain,
    int idealFanout,
    int highFanout,
    float slewEffect,
    int speculativeGates,
    int speculativeBatch,
    double newGatesToPlace,
    double placeUntil) {
  public static final TuningParameters TUNED =
      new TuningParameters(
          /* firstSmoothing= */ 0.08,
          /* firstSmoothingWithClock= */ 0.05,
          /* firstSmoothingWithWires= */ 0.03,
          /* leastSmoothing= */ 0.0025,
          /* leastSmoothingWithWires= */ 0.02,
          /* cooling= */ 0.8,
          /* judgedFrom= */ 0.45,
          /* relaxAfter= */ 0.7,
          /* maxRepairSweeps= */ 8,
          /* firstRuleSweep= */ 2,
          /* leastRepair= */ 0.002,

          /* wideCriticality= */ 25,
          /* leastBufferingGain= */ 2,
          /* criticalityFloor= */ 0.2,
          /* criticalConeShare= */ 0.1,
          /* leastGain= */ 1e-3,
          /* idealFanout= */ 400,
          /* highFanout= */ 16,
          /* slewEffect= */ 0.25f,
          /* speculativeGates= */ 6000,
          /* speculativeBatch= */ 1000,
          /* newGatesToPlace= */ 0.3,
          /* placeUntil= */ 0.6);
}
