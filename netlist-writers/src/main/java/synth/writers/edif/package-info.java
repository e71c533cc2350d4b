/** Netlists as EDIF 2 0 0. The entry point is {@link synth.writers.edif.EdifWriter}. */
package synth.writers.edif;
