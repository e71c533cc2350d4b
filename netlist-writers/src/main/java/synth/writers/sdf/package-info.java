/** Writes a mapped design's delays. Start at {@link synth.writers.sdf.SdfWriter}. */
package synth.writers.sdf;
