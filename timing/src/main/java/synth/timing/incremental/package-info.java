/**
 * The timer that optimisation updates after each edit, with smoothed arrival and required times and
 * their derivatives. Start at {@link synth.timing.incremental.IncrementalTimer}.
 */
package synth.timing.incremental;
