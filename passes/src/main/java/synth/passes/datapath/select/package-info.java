/**
 * Generators of multiplexers, shifters and constant tables. Start at {@link
 * synth.passes.datapath.select.IndexedSelect}.
 */
package synth.passes.datapath.select;
