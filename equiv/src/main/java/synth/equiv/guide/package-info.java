/**
 * The untrusted hints that synthesis hands to the checker. {@link synth.equiv.guide.Guide} collects
 * them from a design, and {@link synth.equiv.guide.GuideFile} writes and reads them.
 */
package synth.equiv.guide;
