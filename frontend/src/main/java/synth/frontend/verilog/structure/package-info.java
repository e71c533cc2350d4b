/**
 * Elaborates modules: parameters, ports, generate blocks and instances. {@link Compilation} is the
 * entry point, and makes a {@link ModuleElaborator} for each netlist.
 */
package synth.frontend.verilog.structure;
