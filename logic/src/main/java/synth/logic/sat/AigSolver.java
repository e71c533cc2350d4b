package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import synth.base.Budget;
import synth.logic.aig.Aig;

/**
 * Answers satisfiability questions about the literals of a graph, which may grow between them. A
 * node gets its clauses when a question first depends on it, and what is learnt is kept.
 */
public final class AigSolver {
  private final Aig aig;
  private final ISolver solver = SolverFactory.newGlucose21();
  private final Int2IntOpenHashMap variables = new Int2IntOpenHashMap();
  private final IntArrayList pending = new IntArrayList();
  private boolean contradictory;

  public AigSolver(Aig aig) {
    this.aig = aig;
    addClause(encode(Aig.TRUE));
  }

  /** Makes at least one of the literals true in all later answers. */
  public void require(int... literals) {
    addClause(encodeAll(literals));
  }

  /** Looks for inputs that make all the literals true. */
  public Verdict solve(long conflictLimit, int... literals) {
    Budget.checkInterrupt();
    int[] assumptions = encodeAll(literals);
    if (contradictory) {
      return Verdict.UNSATISFIABLE;
    }
    solver.setTimeoutOnConflicts((int) Math.max(1, Math.min(conflictLimit, Integer.MAX_VALUE)));
    try {
      return solver.isSatisfiable(new VecInt(assumptions))
          ? Verdict.SATISFIABLE
          : Verdict.UNSATISFIABLE;
    } catch (TimeoutException e) {
      return Verdict.UNDECIDED;
    }
  }

  /**
   * Looks for inputs under which two literals differ, so unsatisfiable means that they are equal.
   */
  public Verdict differ(int first, int second, long conflictLimit) {
    if (first == second) {
      return Verdict.UNSATISFIABLE;
    }
    Verdict oneWay = solve(conflictLimit, first, Aig.not(second));
    if (oneWay == Verdict.SATISFIABLE) {
      return oneWay;
    }
    Verdict otherWay = solve(conflictLimit, Aig.not(first), second);
    return otherWay == Verdict.UNSATISFIABLE ? oneWay : otherWay;
  }

  /**
   * The value, in the last satisfying answer, of an input or of a literal that the question
   * depended on. An input that played no part is 0.
   */
  public boolean value(int literal) {
    int variable = variables.get(Aig.node(literal));
    return (variable != 0 && solver.model(variable)) != Aig.isComplemented(literal);
  }

  private int[] encodeAll(int[] literals) {
    int[] encoded = new int[literals.length];
    for (int index = 0; index < literals.length; index++) {
      encoded[index] = encode(literals[index]);
    }
    return encoded;
  }

  private int encode(int literal) {
    int encoded = solverLiteral(literal);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      int output = variables.get(node);
      if (aig.isAnd(node)) {
        int first = solverLiteral(aig.fanin0(node));
        int second = solverLiteral(aig.fanin1(node));
        addClause(-output, first);
        addClause(-output, second);
        addClause(output, -first, -second);
      }
    }
    return encoded;
  }

  private int solverLiteral(int literal) {
    int variable = variables.get(Aig.node(literal));
    if (variable == 0) {
      variable = solver.nextFreeVarId(true);
      solver.registerLiteral(variable);
      variables.put(Aig.node(literal), variable);
      pending.add(Aig.node(literal));
    }
    return Aig.isComplemented(literal) ? -variable : variable;
  }

  private void addClause(int... literals) {
    try {
      solver.addClause(new VecInt(literals));
    } catch (ContradictionException e) {
      contradictory = true;
    }
  }
}
