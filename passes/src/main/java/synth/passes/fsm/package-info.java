/**
 * Extracts, minimises and re-encodes state machines. Start at {@link
 * synth.passes.fsm.StateMachines}.
 */
package synth.passes.fsm;
