/**
 * Constant folding, width reduction and the removal of trivial registers. Start at {@link
 * synth.passes.word.simplify.WordSimplifier}.
 */
package synth.passes.word.simplify;
