/**
 * The commands of scripts, which {@link synth.cli.script.Scripts} installs, and the interactive
 * shell.
 */
package synth.cli.script;
