/**
 * Finds the way back from gates to the RTL, after the flow and without touching it, by simulating
 * the two side by side. {@link synth.flow.trace.GateSources} gives each gate its operator, instance
 * and line, and {@link synth.flow.trace.NetNaming} names the nets that provably equal a signal.
 */
package synth.flow.trace;
