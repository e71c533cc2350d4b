/**
 * Repairs X-pessimism: mapped gates that would stay X in a simulator after a reset. Start at {@link
 * synth.gateopt.reset.UnknownRepair}.
 */
package synth.gateopt.reset;
