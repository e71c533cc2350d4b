/**
 * The formats that file names stand for, and the {@link synth.cli.files.InputGuard} that keeps
 * outputs off inputs.
 */
package synth.cli.files;
