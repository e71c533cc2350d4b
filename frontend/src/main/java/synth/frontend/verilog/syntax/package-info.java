/**
 * The syntax tree, as immutable records with no names resolved. {@link SourceText} is the root for
 * one file.
 */
package synth.frontend.verilog.syntax;
