/**
 * Tcl's commands for files, channels and other programs. Start at {@link
 * synth.tcl.commands.io.FileCommands}.
 */
package synth.tcl.commands.io;
