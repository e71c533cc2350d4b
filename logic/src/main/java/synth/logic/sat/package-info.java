/**
 * Satisfiability of the literals of an and-inverter graph. {@link synth.logic.sat.AigSolver} runs
 * SAT4J; {@link synth.logic.sat.CircuitSolver} answers the many small questions of optimisation.
 */
package synth.logic.sat;
