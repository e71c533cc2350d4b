/**
 * Two-level covers from BDDs, and the extraction of their common divisors. Start at {@link
 * synth.logic.cover.IrredundantCover}.
 */
package synth.logic.cover;
