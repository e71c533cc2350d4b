/**
 * The proof obligations of a match: its compare points, and the base case of a re-encoded state
 * machine. {@link synth.equiv.proof.InductionStep#run} is the entry point.
 */
package synth.equiv.proof;
