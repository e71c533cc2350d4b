/**
 * Timing constraints as plain data, as SDC gives them. Start at {@link
 * synth.timing.constraints.Constraints}.
 */
package synth.timing.constraints;
