/**
 * Optimisation while operators are still words: clock gating here, and the other passes in the
 * packages below.
 */
package synth.passes.word;
