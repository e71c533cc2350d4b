/**
 * Generators of adders, compressor trees, multipliers and dividers. Start at {@link
 * synth.passes.datapath.arithmetic.SumBuilder}.
 */
package synth.passes.datapath.arithmetic;
