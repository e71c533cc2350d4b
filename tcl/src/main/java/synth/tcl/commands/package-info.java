/**
 * Tcl's own commands. Those for control, procedures and variables are here, and the others in
 * {@code data} and {@code io}. {@link synth.tcl.commands.CoreCommands} makes an interpreter that
 * has them all.
 */
package synth.tcl.commands;
