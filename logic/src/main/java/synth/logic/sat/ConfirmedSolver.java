package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;
import synth.logic.aig.AndGraph;

/**
 * The solver for proofs: {@link CircuitSolver} suggests, and SAT4J has the last word. A suggestion
 * of "unsatisfiable" comes with the gates that the search used, and stands only if SAT4J refutes
 * the question from their clauses. So SAT4J sees a few gates in place of a whole cone, and a wrong
 * suggestion can only leave a question undecided. A model is for the caller to simulate.
 */
public final class ConfirmedSolver implements Solver {
  /** SAT4J starts afresh at this many nodes beyond twice what a question needs. */
  private static final int MOST_IDLE_VARIABLES = 64;

  /** SAT4J searches in another order, so it gets a multiple of the limit, and this many more. */
  private static final int CONFLICT_FACTOR = 8;

  private static final int SPARE_CONFLICTS = 2000;

  private final AndGraph graph;
  private final CircuitSolver suggester;
  private @Nullable Sat4jSolver confirmer;

  /** The graph may grow between questions. */
  public ConfirmedSolver(AndGraph graph) {
    this.graph = graph;
    suggester = CircuitSolver.savingPhases(graph);
  }

  @Override
  public Verdict solve(int first, int second, int conflictLimit) {
    Verdict suggested = suggester.solve(first, second, conflictLimit);
    if (suggested != Verdict.UNSATISFIABLE) {
      return suggested;
    }
    IntList gates = suggester.coreGates();
    if (confirmer == null || confirmer.variableCount() > 2 * gates.size() + MOST_IDLE_VARIABLES) {
      confirmer = new Sat4jSolver(graph);
    }
    Verdict confirmed =
        confirmer.solveWithin(
            gates, first, second, CONFLICT_FACTOR * conflictLimit + SPARE_CONFLICTS);
    return confirmed == Verdict.UNSATISFIABLE ? confirmed : Verdict.UNDECIDED;
  }

  @Override
  public IntArrayList model() {
    return suggester.model();
  }

  @Override
  public long work() {
    return suggester.work();
  }
}
