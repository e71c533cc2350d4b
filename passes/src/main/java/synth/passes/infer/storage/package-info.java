/**
 * Decides which assigned bits are wires, latches and flip-flops. Start at {@link
 * synth.passes.infer.storage.StorageInference}.
 */
package synth.passes.infer.storage;
