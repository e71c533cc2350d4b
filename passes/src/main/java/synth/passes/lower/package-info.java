/** Lowers word-level operators to one AIG. Start at {@link synth.passes.lower.Lowering}. */
package synth.passes.lower;
