/**
 * Equivalence checking: proves that a netlist refines its reference, or finds an input sequence
 * that tells them apart. {@link synth.equiv.Equivalence#check} is the entry point, and a {@link
 * synth.equiv.Conclusion} its result.
 */
package synth.equiv;
