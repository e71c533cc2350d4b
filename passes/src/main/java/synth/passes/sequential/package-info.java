/**
 * Optimisation of a lowered module that changes what its registers hold. Start at {@link
 * synth.passes.sequential.DeadValueRemoval} and {@link
 * synth.passes.sequential.UnreachableStateRemoval}.
 */
package synth.passes.sequential;
