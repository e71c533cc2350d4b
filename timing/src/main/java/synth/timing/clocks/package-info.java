/**
 * The clocks apart from any netlist: their edges, and the time between a launching and a capturing
 * one. Start at {@link synth.timing.clocks.ClockTable}.
 */
package synth.timing.clocks;
