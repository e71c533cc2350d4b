/**
 * What the source says before names have meanings: tokens, identifiers, directives, and {@link
 * synth.frontend.vhdl.syntax.Phrase}, the untyped tree of an expression.
 */
package synth.frontend.vhdl.syntax;
