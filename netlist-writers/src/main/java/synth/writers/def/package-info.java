/** A placement as DEF. Start at {@link synth.writers.def.DefWriter}. */
package synth.writers.def;
