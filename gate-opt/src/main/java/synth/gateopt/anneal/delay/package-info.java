/**
 * What a move costs in delay. Start at {@link synth.gateopt.anneal.delay.SweepTiming}.
 *
 * <p>Delay is a sum over all paths ({@code PathWeights}), so a move's effect on every path through
 * it follows from two numbers at each node. Each gate's delay is a straight line in its load, for
 * each edge, that includes what its slew costs the next gate.
 */
package synth.gateopt.anneal.delay;
