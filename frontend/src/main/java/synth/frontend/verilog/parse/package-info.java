/**
 * Turns preprocessed text into the syntax tree, with a scanner of its own in front of the ANTLR
 * grammar. {@link VerilogSourceParser} is the entry point.
 */
package synth.frontend.verilog.parse;
