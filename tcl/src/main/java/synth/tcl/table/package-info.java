/**
 * Options, help and redirection for the tool's commands, which SDC and scripts add to a {@link
 * synth.tcl.table.CommandTable}.
 */
package synth.tcl.table;
