/**
 * Expands macros, includes and conditional compilation, and remembers where each character came
 * from. {@link Preprocessor} is the entry point.
 */
package synth.frontend.verilog.preprocess;
