/**
 * Declarations, expressions, subprograms and sequential statements. One {@link
 * synth.frontend.vhdl.procedure.VhdlInterpreter} serves constants and hardware, and drives the
 * shared process builder.
 */
package synth.frontend.vhdl.procedure;
