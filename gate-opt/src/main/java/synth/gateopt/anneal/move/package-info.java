/**
 * The two moves. {@link synth.gateopt.anneal.move.Rewirer} does resubstitution, rewriting,
 * redundancy removal, sizing and pin swapping. {@link synth.gateopt.anneal.move.PhaseFlips}
 * complements a gate or a register and lets the first absorb the inverters.
 */
package synth.gateopt.anneal.move;
