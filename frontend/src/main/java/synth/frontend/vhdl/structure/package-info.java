/**
 * Entities, blocks, generate statements, instances and synthesis attributes to netlists. The entry
 * point is {@link synth.frontend.vhdl.structure.TopEntity}.
 */
package synth.frontend.vhdl.structure;
