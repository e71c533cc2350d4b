/**
 * The predefined operators and the functions of the built-in packages, as word-level cells that
 * fold on constants. The entry point is {@link synth.frontend.vhdl.expression.BuiltInCall}.
 */
package synth.frontend.vhdl.expression;
