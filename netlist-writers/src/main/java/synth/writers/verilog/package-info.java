/**
 * Netlists and cell models as Verilog. The entry points are {@link
 * synth.writers.verilog.VerilogWriter} and {@link synth.writers.verilog.VerilogCellModels}.
 */
package synth.writers.verilog;
