/**
 * Tcl's commands for strings, lists and dictionaries. Start at {@link
 * synth.tcl.commands.data.ListCommands}.
 */
package synth.tcl.commands.data;
