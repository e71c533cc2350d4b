/**
 * Proves literals of an and-inverter graph false, by simulation, SAT sweeping, BDDs and case
 * splitting. It knows no design. {@link synth.equiv.engine.GoalGroups#prove} is the entry point,
 * and {@link synth.equiv.engine.Prover} orders the engines.
 */
package synth.equiv.engine;
