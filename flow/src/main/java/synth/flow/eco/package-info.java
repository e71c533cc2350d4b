/**
 * Functional engineering changes: makes the gates of an earlier netlist do what a freshly mapped
 * module does, with a small patch. Start at {@link synth.flow.eco.ModulePatch}.
 */
package synth.flow.eco;
