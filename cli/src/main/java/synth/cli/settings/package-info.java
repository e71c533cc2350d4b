/**
 * The table of flags and globals, {@link synth.cli.settings.Global}, and the values that a session
 * has for them.
 */
package synth.cli.settings;
