/** Edits of a tuned network that save power and leave its logic as it is. */
package synth.gateopt.power;
