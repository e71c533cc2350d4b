/**
 * Resubstitution: re-expresses a gate by other nodes. The moves are {@link
 * synth.logic.resub.WindowResubstitution} and {@link synth.logic.resub.GuidedResubstitution}.
 */
package synth.logic.resub;
