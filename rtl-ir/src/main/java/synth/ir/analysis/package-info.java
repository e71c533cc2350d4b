/**
 * Questions about a netlist that several modules ask. {@link synth.ir.analysis.Invariants} checks
 * that one is well formed.
 */
package synth.ir.analysis;
