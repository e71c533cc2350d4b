/** Tables and plots of results. Start at {@link synth.benchmarks.report.Comparison}. */
package synth.benchmarks.report;
