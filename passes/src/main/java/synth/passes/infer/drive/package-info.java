/**
 * Resolves Z, drive strengths, pulls and wired nets as a simulator does, and leaves plain wires
 * with tri-state drivers. Start at {@link synth.passes.infer.drive.TriStates}.
 */
package synth.passes.infer.drive;
