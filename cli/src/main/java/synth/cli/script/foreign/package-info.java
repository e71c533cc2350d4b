/**
 * A thin layer that runs scripts written for Design Compiler and Genus by calling our own commands.
 * {@link synth.cli.script.foreign.ForeignCommands} installs it.
 */
package synth.cli.script.foreign;
