/**
 * Behaviour over time: three-valued simulation of both designs, bounded model checking and
 * k-induction. {@link synth.equiv.trace.SequentialSearch} turns a refuted induction step into a
 * {@link synth.equiv.trace.Counterexample}.
 */
package synth.equiv.trace;
