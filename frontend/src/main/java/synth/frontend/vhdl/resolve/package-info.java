/**
 * Visibility and overload resolution: phrases to typed expressions and subtypes. The entry point is
 * {@link synth.frontend.vhdl.resolve.DeclarativeRegion}.
 */
package synth.frontend.vhdl.resolve;
