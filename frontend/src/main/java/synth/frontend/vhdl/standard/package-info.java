/**
 * The declarations of the built-in packages and of predefined operations, as tables of signatures.
 * The entry point is {@link synth.frontend.vhdl.standard.Standard}.
 */
package synth.frontend.vhdl.standard;
