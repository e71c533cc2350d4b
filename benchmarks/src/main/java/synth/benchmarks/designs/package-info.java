/**
 * The designs that are measured: a {@link synth.benchmarks.designs.Suite} of files, or generated
 * ones of any size.
 */
package synth.benchmarks.designs;
