/**
 * What word-level passes ask of a netlist: readers, sums, conditions and estimated timing. Start at
 * {@link synth.passes.word.analysis.Readers}.
 */
package synth.passes.word.analysis;
