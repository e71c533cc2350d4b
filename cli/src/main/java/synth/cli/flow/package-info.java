/**
 * {@link synth.cli.flow.Session}, which the command line, scripts and Java callers all drive, and
 * its parts.
 */
package synth.cli.flow;
