/**
 * Checks the moves of a retiming, and builds a design as it was before and after them. {@link
 * synth.equiv.retime.RetimedDesign} is the entry point.
 */
package synth.equiv.retime;
