/**
 * The local moves {@link synth.logic.rewrite.CutRewriting}, {@link synth.logic.rewrite.Refactoring}
 * and {@link synth.logic.rewrite.Balancing}.
 */
package synth.logic.rewrite;
