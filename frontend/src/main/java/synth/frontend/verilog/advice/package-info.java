/**
 * Turns the directives that name signals, such as {@code state_vector} and {@code sync_set_reset},
 * into annotations of the netlist. {@link synth.frontend.verilog.advice.Advice} is the entry point.
 */
package synth.frontend.verilog.advice;
