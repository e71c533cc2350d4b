/**
 * Satisfiability of the literals of an and-inverter graph, behind {@link synth.logic.sat.Solver}.
 * Optimisation asks {@link synth.logic.sat.CircuitSolver}. Proofs and inference ask {@link
 * synth.logic.sat.Sat4jSolver} or {@link synth.logic.sat.ConfirmedSolver}, which say
 * "unsatisfiable" only when SAT4J does.
 */
package synth.logic.sat;
