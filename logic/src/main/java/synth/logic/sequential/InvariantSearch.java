package synth.logic.sequential;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import synth.base.Budget;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.Simulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;
import synth.logic.sweep.StorageBit;

/**
 * Builds an inductive invariant as a set of cubes of states that reset never leads to.
 *
 * <p>A state in which something unwanted can happen is widened to a cube that simulation has not
 * reached, and that cube is conjectured. Its predecessors are then excluded in the same way, as in
 * Bradley's IC3, so a fact that would take induction over many cycles ends up needing one. Cubes
 * that cannot be supported are dropped until the rest support each other.
 */
final class InvariantSearch {
  private static final int CONFLICT_LIMIT = 300;

  /** How many cubes may be conjectured for the sake of one fact or cube. */
  private static final int MOST_SUPPORTS = 12;

  /** The longest chain of cubes that each exclude predecessors of the one before. */
  private static final int MOST_DEPTH = 12;

  private static final int CYCLES_FROM_NEW_STATE = 8;
  private static final int NO_BIT = -1;

  private static final class Conjecture {
    /** A cube of states; empty for a fact. */
    final IntList cube;

    /** The literals of the graph that must not all be 1. */
    final IntList unwanted;

    final int depth;
    int supports;
    boolean isDropped;

    Conjecture(IntList cube, IntList unwanted, int depth) {
      this.cube = cube;
      this.unwanted = unwanted;
      this.depth = depth;
    }
  }

  private final Aig aig;
  private final List<StorageBit> bits;
  private final ReachedStates reached;
  private final Budget budget;
  private final Budget hardLimit;
  private final int[] bitOfNode;
  private final int[] readers;
  private final Simulation simulation;

  /** The graph, and gates for the questions. */
  private final Aig questions;

  private final Solver solver;
  private final List<Conjecture> conjectures = new ArrayList<>();
  private final Set<IntList> conjectured = new HashSet<>();

  /** Says that the state is in none of the cubes. */
  private int invariant = Aig.TRUE;

  private boolean hasShrunk;

  /**
   * Nothing more is conjectured after {@code budget}, and all is given up after {@code hardLimit}.
   */
  InvariantSearch(
      Aig aig, List<StorageBit> bits, ReachedStates reached, Budget budget, Budget hardLimit) {
    this.aig = aig;
    this.bits = bits;
    this.reached = reached;
    this.budget = budget;
    this.hardLimit = hardLimit;
    bitOfNode = new int[aig.nodeCount()];
    Arrays.fill(bitOfNode, NO_BIT);
    for (int bit = 0; bit < bits.size(); bit++) {
      bitOfNode[Aig.node(stateLiteral(Aig.literal(bit)))] = bit;
    }
    readers = Aigs.fanoutCounts(aig);
    simulation = new Simulation(aig);
    questions = Aigs.withoutOutputs(aig);
    solver = new CircuitSolver(questions);
  }

  /** Conjectures cubes under which two literals are never both 1, and tells whether it could. */
  boolean conjectureExclusive(int first, int second) {
    return support(new Conjecture(IntList.of(), IntList.of(first, second), 0));
  }

  /** Whether the cubes keep two literals from being both 1. */
  boolean areExclusive(int first, int second) {
    return solve(IntList.of(first, second)) == Verdict.UNSATISFIABLE;
  }

  /** Adds and drops cubes until no step leads into one from outside them all, and gives them. */
  List<IntList> makeInductive() {
    do {
      hasShrunk = false;
      for (int index = 0; index < conjectures.size(); index++) {
        Conjecture conjecture = conjectures.get(index);
        if (!conjecture.isDropped && (hardLimit.isExhausted() || !support(conjecture))) {
          drop(List.of(conjecture));
        }
      }
      conjectures.removeIf(conjecture -> conjecture.isDropped);
    } while (hasShrunk);
    return conjectures.stream().map(conjecture -> conjecture.cube).toList();
  }

  private boolean support(Conjecture conjecture) {
    while (true) {
      Verdict verdict = solve(conjecture.unwanted);
      if (verdict != Verdict.SATISFIABLE) {
        return verdict == Verdict.UNSATISFIABLE;
      } else if (budget.isExhausted()) {
        return false;
      }
      IntList model = new IntArrayList(solver.model());
      IntList cause = cause(conjecture.unwanted, model);
      Optional<long[]> known = reached.find(cause, 0);
      if (known.isPresent()) {
        if (!conjecture.cube.isEmpty()) {
          learnFrom(known.get(), model);
        }
        return false;
      } else if (conjecture.supports++ >= MOST_SUPPORTS
          || conjecture.depth >= MOST_DEPTH
          || !add(reached.widen(cause), conjecture.depth + 1)) {
        return false;
      }
    }
  }

  private Verdict solve(IntList literals) {
    long before = solver.work();
    int all = literals.intStream().reduce(Aig.TRUE, questions::and);
    Verdict verdict = solver.solve(all, invariant, CONFLICT_LIMIT);
    budget.spend(solver.work() - before);
    hardLimit.spend(solver.work() - before);
    return verdict;
  }

  /** A known state leads into a cube, so simulation goes there. */
  private void learnFrom(long[] state, IntList model) {
    int before = reached.size();
    reached.exploreFrom(state, model, CYCLES_FROM_NEW_STATE);
    drop(
        conjectures.stream()
            .filter(each -> !each.isDropped && reached.find(each.cube, before).isPresent())
            .toList());
  }

  private boolean add(IntList cube, int depth) {
    if (!conjectured.add(cube)) {
      return false;
    }
    IntList next = new IntArrayList();
    cube.forEach(
        literal ->
            next.add(Aig.notIf(bits.get(Aig.node(literal)).data(), Aig.isComplemented(literal))));
    conjectures.add(new Conjecture(cube, next, depth));
    invariant = questions.and(invariant, isOutside(cube));
    return true;
  }

  private void drop(List<Conjecture> refuted) {
    refuted.forEach(conjecture -> conjecture.isDropped = true);
    hasShrunk = true;
    invariant = Aig.TRUE;
    for (Conjecture conjecture : conjectures) {
      if (!conjecture.isDropped) {
        invariant = questions.and(invariant, isOutside(conjecture.cube));
      }
    }
    hardLimit.spend(conjectures.size());
  }

  private int isOutside(IntList cube) {
    return Aig.not(cube.intStream().map(this::stateLiteral).reduce(Aig.TRUE, questions::and));
  }

  private int stateLiteral(int literal) {
    return Aig.notIf(aig.input(bits.get(Aig.node(literal)).input()), Aig.isComplemented(literal));
  }

  /**
   * The part of a model's state that makes some literals 1, with its other inputs. Bits with few
   * readers come first, so that widening keeps those that control.
   */
  private IntList cause(IntList literals, IntList model) {
    simulation.setInputs(model);
    simulation.run();
    budget.spend(aig.nodeCount() / 4);
    BitSet needed = new BitSet();
    literals.forEach(literal -> needed.set(Aig.node(literal)));
    BitSet given = new BitSet();
    model.forEach(input -> given.set(Aig.node(aig.input(Aig.node(input)))));
    List<Integer> cube = new ArrayList<>();
    for (int node = needed.length() - 1; node > 0; node = needed.previousSetBit(node - 1)) {
      boolean isZero = simulation.value(Aig.literal(node)) == 0;
      if (bitOfNode[node] != NO_BIT && given.get(node)) {
        cube.add(Aig.literal(bitOfNode[node], isZero));
      } else if (aig.isAnd(node)) {
        // Which of two zeros the model relies on is not known, so both count.
        for (int fanin : new int[] {aig.fanin0(node), aig.fanin1(node)}) {
          if (!isZero || simulation.value(fanin) == 0) {
            needed.set(Aig.node(fanin));
          }
        }
      }
    }
    cube.sort(Comparator.comparingInt(literal -> readers[Aig.node(stateLiteral(literal))]));
    return new IntArrayList(cube);
  }
}
