/**
 * Tcl's own commands. {@link synth.tcl.commands.CoreCommands} makes an interpreter that has them
 * all.
 */
package synth.tcl.commands;
