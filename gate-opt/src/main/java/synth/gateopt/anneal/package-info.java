/**
 * Restructures mapped logic by simulated annealing on linear delays. Start at {@link
 * synth.gateopt.anneal.Rewiring}.
 *
 * <p>It copies the free gates into a {@code graph}, and sweeps over that with each {@code move}. A
 * move finds new fanins in a {@code window}, and costs the area that it adds plus the objective's
 * price of its {@code delay}. Arrival and required times at the boundary come from the timer, which
 * also corrects the linear model's error once the network is buffered.
 *
 * <p>Large modules are swept in partitions on all threads. The partitions and the random numbers do
 * not depend on the thread count.
 */
package synth.gateopt.anneal;
