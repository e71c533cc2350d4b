package synth.logic.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;
import synth.logic.aig.Aig;
import synth.logic.aig.AndGraph;

/**
 * A clause-learning solver for many small questions about a graph. Hard ones belong to {@link
 * Sat4jSolver}.
 *
 * <p>It works on the gates themselves, and looks at a gate only once its output has a value. It
 * decides only to justify a gate that is 0, and stops when all are justified. So a question costs
 * what it explores, whatever the size of its cone, and an answer names only the inputs that matter.
 * Nothing is kept between questions, so the graph may change in any way.
 */
public final class CircuitSolver implements Solver {
  private static final int NONE = Trail.NONE;
  private static final int UNEXPLORED = -2;
  private static final int FIRST_RESTART = 60;

  private final AndGraph graph;
  private final Trail trail = new Trail();
  private final LearntClauses clauses = new LearntClauses(trail);
  private final LongHeapPriorityQueue unjustified = new LongHeapPriorityQueue();
  private final IntArrayList model = new IntArrayList();

  /** Variables are numbered as a question meets their nodes. Variable 0 is the constant. */
  private int[] variableOf = new int[0];

  private int[] nodeOf = new int[0];
  private int variableCount;

  /**
   * A gate's first fanin stands at its positive literal, and its second just after. {@code NONE}
   * for an input, or {@code UNEXPLORED}.
   */
  private int[] fanins = new int[0];

  /** The explored gates that read a variable, as a list of positions in {@code fanins}. */
  private int[] firstReader = new int[0];

  private int[] nextReader = new int[0];
  private int propagated;
  private int conflictLiteral;
  private int conflictFirstReason;
  private int conflictSecondReason;
  private long work;

  private final boolean savesPhases;

  /** The graph's literals that were true in the last answer that gave them a value. */
  private final BitSet wasTrue = new BitSet();

  public CircuitSolver(AndGraph graph) {
    this(graph, /* savesPhases= */ false);
  }

  private CircuitSolver(AndGraph graph, boolean savesPhases) {
    this.graph = graph;
    this.savesPhases = savesPhases;
  }

  /**
   * A solver that justifies gates as its earlier answers did, where it can. The answer to a
   * neighbouring question then needs only a local repair, even below a long carry.
   */
  static CircuitSolver savingPhases(AndGraph graph) {
    return new CircuitSolver(graph, /* savesPhases= */ true);
  }

  @Override
  public Verdict solve(int first, int second, int conflictLimit) {
    reset();
    boolean consistent =
        imply(Aig.TRUE, NONE, NONE)
            && imply(localLiteral(first), NONE, NONE)
            && imply(localLiteral(second), NONE, NONE);
    return consistent ? search(conflictLimit) : Verdict.UNSATISFIABLE;
  }

  @Override
  public IntArrayList model() {
    model.clear();
    for (int index = 1; index < trail.size(); index++) {
      int literal = trail.get(index);
      if (fanins[Aig.regular(literal)] == NONE) {
        model.add(
            Aig.literal(graph.inputIndex(nodeOf[Aig.node(literal)]), Aig.isComplemented(literal)));
      }
    }
    return model;
  }

  /** The gates that "unsatisfiable" rests on: those in conflicts, and those with forced values. */
  IntArrayList coreGates() {
    IntArrayList gates = new IntArrayList();
    for (int variable = 1; variable < variableCount; variable++) {
      int gate = Aig.literal(variable);
      if (fanins[gate] >= 0
          && (clauses.wasInConflict(variable) || trail.isTrue(gate) || trail.isFalse(gate))) {
        gates.add(nodeOf[variable]);
      }
    }
    return gates;
  }

  @Override
  public long work() {
    return work;
  }

  private void reset() {
    for (int variable = 1; variable < variableCount; variable++) {
      variableOf[nodeOf[variable]] = 0;
    }
    if (variableOf.length < graph.nodeCount()) {
      variableOf = new int[graph.nodeCount() + graph.nodeCount() / 2];
    }
    trail.clear();
    clauses.clear(variableCount);
    unjustified.clear();
    propagated = 0;
    variableCount = 0;
    addVariable(0);
  }

  private Verdict search(int conflictLimit) {
    int conflicts = 0;
    int nextRestart = FIRST_RESTART;
    while (true) {
      if (propagate()) {
        if (conflicts >= nextRestart) {
          nextRestart = conflicts + FIRST_RESTART + conflicts / 8;
          trail.backtrack(0);
          resumeAt(trail.size());
        }
        if (!decide()) {
          if (savesPhases) {
            savePhases();
          }
          return Verdict.SATISFIABLE;
        }
      } else if (trail.level() == 0) {
        return Verdict.UNSATISFIABLE;
      } else if (++conflicts > conflictLimit) {
        return Verdict.UNDECIDED;
      } else {
        clauses.learn(conflictLiteral, conflictFirstReason, conflictSecondReason);
        resumeAt(trail.size() - 1);
      }
    }
  }

  private void resumeAt(int position) {
    propagated = position;
    unjustified.clear();
    for (int index = 0; index < position; index++) {
      queueIfUnjustified(trail.get(index));
    }
    work += position / 4;
  }

  /** The most active gate comes first, and among equals the one nearest to the question. */
  private void queueIfUnjustified(int literal) {
    int gate = Aig.regular(literal);
    if (literal != gate && isUnjustified(gate)) {
      float activity = Math.max(clauses.activity(fanins[gate]), clauses.activity(fanins[gate + 1]));
      unjustified.enqueue((long) -Float.floatToRawIntBits(activity) << 32 | gate);
    }
  }

  private boolean isUnjustified(int gate) {
    return fanins[gate] >= 0 && !trail.isFalse(fanins[gate]) && !trail.isFalse(fanins[gate + 1]);
  }

  private boolean decide() {
    while (!unjustified.isEmpty()) {
      int gate = (int) unjustified.dequeueLong();
      if (isUnjustified(gate)) {
        int first = fanins[gate];
        int second = fanins[gate + 1];
        boolean takesSecond =
            (savesPhases && wasFalse(first) != wasFalse(second))
                ? wasFalse(second)
                : clauses.activity(second) > clauses.activity(first);
        trail.decide(Aig.not(takesSecond ? second : first));
        return true;
      }
    }
    return false;
  }

  private boolean wasFalse(int literal) {
    return wasTrue.get(Aig.not(graphLiteral(literal)));
  }

  private void savePhases() {
    for (int index = 0; index < trail.size(); index++) {
      int literal = graphLiteral(trail.get(index));
      wasTrue.set(literal);
      wasTrue.clear(Aig.not(literal));
    }
  }

  private int graphLiteral(int literal) {
    return Aig.literal(nodeOf[Aig.node(literal)], Aig.isComplemented(literal));
  }

  private boolean propagate() {
    while (propagated < trail.size()) {
      int literal = trail.get(propagated++);
      int gate = Aig.regular(literal);
      work++;
      if (fanins[gate] == UNEXPLORED) {
        explore(gate);
      }
      if (fanins[gate] != NONE && !propagateGate(gate)) {
        return false;
      }
      for (int edge = firstReader[Aig.node(gate)]; edge != 0; edge = nextReader[edge]) {
        if (!propagateGate(Aig.regular(edge))) {
          return false;
        }
      }
      int violated = clauses.propagate(Aig.not(literal));
      if (violated != NONE) {
        return conflict(NONE, NONE, violated);
      }
      queueIfUnjustified(literal);
    }
    return true;
  }

  private boolean propagateGate(int gate) {
    int first = fanins[gate];
    int second = fanins[gate + 1];
    if (trail.isFalse(first)) {
      return imply(Aig.not(gate), Aig.not(first), NONE);
    } else if (trail.isFalse(second)) {
      return imply(Aig.not(gate), Aig.not(second), NONE);
    } else if (trail.isTrue(gate)) {
      return imply(first, gate, NONE) && imply(second, gate, NONE);
    } else if (!trail.isFalse(gate)) {
      return !trail.isTrue(first) || !trail.isTrue(second) || imply(gate, first, second);
    } else if (trail.isTrue(first)) {
      return imply(Aig.not(second), Aig.not(gate), first);
    }
    return !trail.isTrue(second) || imply(Aig.not(first), Aig.not(gate), second);
  }

  private boolean imply(int literal, int firstReason, int secondReason) {
    if (trail.isFalse(literal)) {
      return conflict(Aig.not(literal), firstReason, secondReason);
    } else if (!trail.isTrue(literal)) {
      trail.add(literal, firstReason, secondReason);
    }
    return true;
  }

  private boolean conflict(int literal, int firstReason, int secondReason) {
    conflictLiteral = literal;
    conflictFirstReason = firstReason;
    conflictSecondReason = secondReason;
    return false;
  }

  private void explore(int gate) {
    int node = nodeOf[Aig.node(gate)];
    connect(gate, localLiteral(graph.fanin0(node)));
    connect(gate + 1, localLiteral(graph.fanin1(node)));
  }

  private void connect(int edge, int fanin) {
    fanins[edge] = fanin;
    nextReader[edge] = firstReader[Aig.node(fanin)];
    firstReader[Aig.node(fanin)] = edge;
  }

  private int localLiteral(int literal) {
    int node = Aig.node(literal);
    if (node != 0 && variableOf[node] == 0) {
      addVariable(node);
    }
    return Aig.literal(variableOf[node], Aig.isComplemented(literal));
  }

  private void addVariable(int node) {
    if (variableCount == nodeOf.length) {
      int capacity = Math.max(256, 2 * variableCount);
      nodeOf = Arrays.copyOf(nodeOf, capacity);
      fanins = Arrays.copyOf(fanins, 2 * capacity);
      firstReader = Arrays.copyOf(firstReader, capacity);
      nextReader = Arrays.copyOf(nextReader, 2 * capacity);
      trail.reserve(capacity);
      clauses.reserve(capacity);
    }
    int variable = variableCount++;
    variableOf[node] = variable;
    nodeOf[variable] = node;
    fanins[Aig.literal(variable)] = graph.isAnd(node) ? UNEXPLORED : NONE;
    firstReader[variable] = 0;
  }
}
