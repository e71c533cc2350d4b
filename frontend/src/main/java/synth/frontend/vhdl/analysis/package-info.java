/**
 * Design units, declarations and statements to the typed tree. The entry point is {@link
 * synth.frontend.vhdl.analysis.Analyzer}.
 */
package synth.frontend.vhdl.analysis;
