/**
 * Proves sums and products of different structure equal, by backward rewriting to polynomials.
 * {@link synth.equiv.algebra.HintedDatapath} builds the compressor trees that a guide describes,
 * and {@link synth.equiv.algebra.SumLemmas}, the entry point, relates them to the reference's
 * words.
 */
package synth.equiv.algebra;
