/**
 * The table of flags and globals, {@link synth.cli.settings.Setting}, and the values that a session
 * has for them.
 */
package synth.cli.settings;
