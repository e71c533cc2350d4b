/**
 * The program's entry, {@link synth.cli.Main}. Java callers start at {@link
 * synth.cli.flow.Session}.
 */
package synth.cli;
