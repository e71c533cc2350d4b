/**
 * Restructures mapped logic by simulated annealing on linear delays. Start at {@link
 * synth.gateopt.anneal.Rewiring}.
 *
 * <p>One move, {@code Rewirer}, does resubstitution, rewriting, redundancy removal, sizing and pin
 * swapping. A second, {@code PhaseFlips}, complements a gate or a register and lets the first
 * absorb the inverters. A move costs the area that it adds plus the objective's price of delay.
 * Delay is a sum over all paths ({@code PathWeights}), so a move's effect on every path through it
 * follows from two numbers at each node. Each gate's delay is a straight line in its load, for each
 * edge, that includes what its slew costs the next gate. Arrival and required times at the boundary
 * come from the timer, which also corrects the model's error once the network is buffered.
 *
 * <p>Large modules are swept in partitions on all threads. The partitions and the random numbers do
 * not depend on the thread count.
 */
package synth.gateopt.anneal;
