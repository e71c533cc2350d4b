/**
 * A session's {@link synth.cli.read.Sources} and {@link synth.cli.read.Libraries}, read as its
 * settings say.
 */
package synth.cli.read;
