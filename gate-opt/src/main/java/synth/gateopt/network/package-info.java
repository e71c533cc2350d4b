/**
 * Small passes that edit a gate network in place: {@link synth.gateopt.network.RegisterPacking},
 * {@link synth.gateopt.network.TieCells} and {@link synth.gateopt.network.PortBuffers}. {@link
 * synth.gateopt.network.Technology} holds what all gate-level passes derive from a library.
 */
package synth.gateopt.network;
