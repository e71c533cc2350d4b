/** The measuring program, {@link synth.benchmarks.Benchmarks}. */
package synth.benchmarks;
