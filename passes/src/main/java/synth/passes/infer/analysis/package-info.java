/**
 * Questions about word-level logic that inference asks: cofactors, satisfiability, drive enables
 * and names. Start at {@link synth.passes.infer.analysis.Cofactors}.
 */
package synth.passes.infer.analysis;
