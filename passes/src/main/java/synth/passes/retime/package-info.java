/**
 * Retiming: moves flip-flops across the gates of an AIG, for the least period and then the fewest
 * registers. {@link synth.passes.retime.Retiming} is the entry point.
 */
package synth.passes.retime;
