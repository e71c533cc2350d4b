/**
 * Netlists and cell models as VHDL. The entry points are {@link synth.writers.vhdl.VhdlWriter} and
 * {@link synth.writers.vhdl.VhdlCellModels}.
 */
package synth.writers.vhdl;
