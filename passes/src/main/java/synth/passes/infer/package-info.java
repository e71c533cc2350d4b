/**
 * Turns what the front ends built into storage, tri-states and loop-free logic, for every language.
 * Start at {@link synth.passes.infer.Inference}.
 */
package synth.passes.infer;
