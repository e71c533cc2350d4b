/**
 * Restructures multiplexers: trees, case tables and write ports. Start at {@link
 * synth.passes.word.mux.MuxTrees}.
 */
package synth.passes.word.mux;
