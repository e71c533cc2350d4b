/**
 * Sign-off static timing analysis: clocks, exceptions, constants and latches, timed from scratch.
 * Start at {@link synth.timing.analysis.Timer}.
 */
package synth.timing.analysis;
