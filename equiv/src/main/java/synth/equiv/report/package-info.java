/**
 * Writes a counterexample as a table ({@link synth.equiv.report.TraceTable}), as waves or as a
 * Verilog bench.
 */
package synth.equiv.report;
