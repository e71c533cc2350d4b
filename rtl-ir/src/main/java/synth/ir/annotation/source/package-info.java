/**
 * Annotations by which a front end passes on what the source says beyond its logic, such as the
 * names of states in a {@link synth.ir.annotation.source.StateVector}.
 */
package synth.ir.annotation.source;
