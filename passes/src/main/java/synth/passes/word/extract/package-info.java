/**
 * Datapath extraction: finds sums, shifts and priority encoders in code that spells them out, as a
 * loop of conditional additions or a rotation made of two shifts does. Start at {@link
 * synth.passes.word.extract.ConditionalSums}.
 */
package synth.passes.word.extract;
