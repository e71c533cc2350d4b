/**
 * DEF: {@link synth.writers.def.DefWriter} writes a placement, and {@link
 * synth.writers.def.ScanDefWriter} scan chains.
 */
package synth.writers.def;
