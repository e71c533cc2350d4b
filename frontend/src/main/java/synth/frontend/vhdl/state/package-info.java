/**
 * What elaboration holds: the meaning of each declaration, where the bits of each object are, and
 * the netlist under construction, in {@link synth.frontend.vhdl.state.ModuleContext}.
 */
package synth.frontend.vhdl.state;
