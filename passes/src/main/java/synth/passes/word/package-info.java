/**
 * The passes that run while operators are still words: {@link synth.passes.word.ClockGating},
 * {@link synth.passes.word.WordCleanup}, {@link synth.passes.word.ResourceSharing} and {@link
 * synth.passes.word.MuxRestructuring}. Their steps, and datapath extraction, are in the packages
 * below.
 */
package synth.passes.word;
