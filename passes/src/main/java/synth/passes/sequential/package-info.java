/**
 * Optimisation of a lowered module that changes what its registers hold. Start at {@link
 * synth.passes.sequential.DeadValueRemoval}.
 */
package synth.passes.sequential;
