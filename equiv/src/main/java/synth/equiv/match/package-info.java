/**
 * Compare point matching. {@link synth.equiv.match.Pairing} pairs ports and black boxes, {@link
 * synth.equiv.match.HintedMatch} and {@link synth.equiv.match.FunctionalMatch} pair state elements
 * by name and by behaviour, and {@link synth.equiv.match.Miter} joins both designs under such a
 * match.
 */
package synth.equiv.match;
