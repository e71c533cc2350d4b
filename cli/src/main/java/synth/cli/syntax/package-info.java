/** The exception with which the Java API and the command line refuse wrong usage. */
package synth.cli.syntax;
