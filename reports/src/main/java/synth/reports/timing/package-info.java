/**
 * Paths, slacks and wires. {@link synth.reports.timing.TimingReport} is the text of {@code
 * report_timing}, and {@link synth.reports.timing.TimingTables} has the same as tables.
 */
package synth.reports.timing;
