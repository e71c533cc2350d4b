/** Repairs hold violations with delay cells. Start at {@link synth.gateopt.hold.HoldRepair}. */
package synth.gateopt.hold;
