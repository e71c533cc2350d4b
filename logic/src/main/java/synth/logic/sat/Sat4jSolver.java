package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.minisat.core.ICDCL;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.AndGraph;

/**
 * SAT4J, used incrementally on a graph that may grow between questions. A gate gets its clauses
 * when a question first depends on it, and what is learnt is kept.
 */
public final class Sat4jSolver implements Solver {
  private final AndGraph graph;
  private final ISolver solver = SolverFactory.newGlucose21();
  private final Int2IntMap variables = new Int2IntOpenHashMap();

  /** The variables whose gates have their clauses, and those whose whole cones have. */
  private final BitSet hasClauses = new BitSet();

  private final BitSet hasCone = new BitSet();
  private int[] question = {};
  private boolean contradictory;

  public Sat4jSolver(AndGraph graph) {
    this.graph = graph;
    addClause(solverLiteral(Aig.TRUE));
  }

  /** Makes at least one of the literals true in all later answers. */
  public void require(int... literals) {
    addClause(Arrays.stream(literals).map(this::encodeCone).toArray());
  }

  @Override
  public Verdict solve(int first, int second, int conflictLimit) {
    question = new int[] {first, second};
    return search(encodeCone(first), encodeCone(second), conflictLimit);
  }

  /**
   * Like {@link #solve}, but adds the clauses of the given gates alone. The other nodes may be left
   * free, so "unsatisfiable" holds for the graph, and "satisfiable" need not.
   */
  Verdict solveWithin(IntList gates, int first, int second, int conflictLimit) {
    for (int index = 0; index < gates.size(); index++) {
      encodeGate(gates.getInt(index));
    }
    return search(solverLiteral(first), solverLiteral(second), conflictLimit);
  }

  /** The nodes that the solver knows. Each question takes time in proportion to them. */
  public int variableCount() {
    return variables.size();
  }

  /**
   * The value, in the last satisfying answer, of an input or of a literal that the question
   * depended on. An input that played no part is 0.
   */
  public boolean value(int literal) {
    int variable = variables.get(Aig.node(literal));
    return (variable != 0 && solver.model(variable)) != Aig.isComplemented(literal);
  }

  /** Justifies the question from its literals down, so that only inputs that matter are named. */
  @Override
  public IntArrayList model() {
    IntArrayList model = new IntArrayList();
    IntSet seen = new IntOpenHashSet();
    IntArrayList pending = new IntArrayList(question);
    while (!pending.isEmpty()) {
      int node = Aig.node(pending.popInt());
      if (node == 0 || !seen.add(node)) {
        continue;
      }
      boolean isOne = value(Aig.literal(node, false));
      if (!graph.isAnd(node)) {
        model.add(Aig.literal(graph.inputIndex(node), !isOne));
      } else if (isOne) {
        pending.add(graph.fanin0(node));
        pending.add(graph.fanin1(node));
      } else {
        pending.add(value(graph.fanin0(node)) ? graph.fanin1(node) : graph.fanin0(node));
      }
    }
    return model;
  }

  @Override
  public long work() {
    return ((ICDCL<?>) solver).getStats().getPropagations();
  }

  private Verdict search(int first, int second, int conflictLimit) {
    Budget.checkInterrupt();
    if (contradictory) {
      return Verdict.UNSATISFIABLE;
    }
    solver.setTimeoutOnConflicts(Math.max(1, conflictLimit));
    try {
      return solver.isSatisfiable(new VecInt(new int[] {first, second}))
          ? Verdict.SATISFIABLE
          : Verdict.UNSATISFIABLE;
    } catch (TimeoutException e) {
      return Verdict.UNDECIDED;
    } finally {
      // Otherwise this question's count of conflicts runs on, and ends a later question early.
      solver.expireTimeout();
    }
  }

  private int encodeCone(int literal) {
    IntArrayList pending = IntArrayList.of(literal);
    while (!pending.isEmpty()) {
      int node = Aig.node(pending.popInt());
      int variable = solverLiteral(Aig.literal(node, false));
      if (graph.isAnd(node) && !hasCone.get(variable)) {
        hasCone.set(variable);
        encodeGate(node);
        pending.add(graph.fanin0(node));
        pending.add(graph.fanin1(node));
      }
    }
    return solverLiteral(literal);
  }

  private void encodeGate(int node) {
    int output = solverLiteral(Aig.literal(node, false));
    if (graph.isAnd(node) && !hasClauses.get(output)) {
      hasClauses.set(output);
      int first = solverLiteral(graph.fanin0(node));
      int second = solverLiteral(graph.fanin1(node));
      addClause(-output, first);
      addClause(-output, second);
      addClause(output, -first, -second);
    }
  }

  private int solverLiteral(int literal) {
    int variable = variables.get(Aig.node(literal));
    if (variable == 0) {
      variable = solver.nextFreeVarId(true);
      solver.registerLiteral(variable);
      variables.put(Aig.node(literal), variable);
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
