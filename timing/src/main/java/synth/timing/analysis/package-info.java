/**
 * Sign-off static timing analysis: clocks, exceptions, constants and latches, timed from scratch.
 * Start at {@link synth.timing.analysis.Timer}; {@link synth.timing.analysis.TimingReport} prints
 * its paths.
 */
package synth.timing.analysis;
