package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.SplittableRandom;
import synth.logic.aig.Aig;
import synth.logic.aig.AndGraph;
import synth.logic.aig.NodeSet;
import synth.logic.sat.ConfirmedSolver;
import synth.logic.sat.Solver;
import synth.logic.sat.Verdict;

/**
 * SAT on the gates that two literals do not share with other circuits or each other, and on a few
 * levels below those, with free inputs in place of all other logic. So the solver need not steer a
 * multiplier or a parity tree to tell two nodes apart.
 */
final class WindowSat extends AndGraph {
  private static final int LEVELS_BELOW = 8;

  private final Aig aig;
  private final Solver solver = new ConfirmedSolver(this);
  private final SplittableRandom random = new SplittableRandom(1);
  private final Window window;

  /** The nodes that several circuits have. */
  private final BitSet shared;

  /** The window and the nodes below it. All but the last level keep their fanins. */
  private final NodeSet nodes = new NodeSet();

  private long[] values = new long[0];

  WindowSat(Aig aig, BitSet shared) {
    this.aig = aig;
    this.shared = shared;
    window = new Window(aig);
  }

  /** "Unsatisfiable" holds for the graph, and "satisfiable" need not. */
  Verdict differ(int first, int second, int mostGates, int conflicts) {
    Verdict verdict =
        collect(first, second, mostGates)
            ? solver.differ(first, second, conflicts)
            : Verdict.UNDECIDED;
    if (verdict == Verdict.SATISFIABLE) {
      simulate(solver.model());
    }
    return verdict;
  }

  /**
   * Whether two literals agreed in the simulation around the last satisfying answer. It lets the
   * free nodes decide all that reads them, so a literal stays like one that nearby logic makes it
   * equal to.
   */
  boolean agree(int first, int second) {
    return value(first) == value(second);
  }

  private boolean collect(int first, int second, int mostGates) {
    nodes.clear();
    nodes.add(Aig.node(first));
    nodes.add(Aig.node(second));
    boolean hasWindow = second > Aig.TRUE;
    if (hasWindow && !window.openUnsharedGates(first, second, mostGates, IntSet.of())) {
      return false;
    }
    for (int at = 0; at < nodes.size(); at++) {
      int node = nodes.get(at);
      if (at > mostGates) {
        return false;
      } else if (!shared.get(node) || (hasWindow && window.gates().get(node))) {
        addFanins(node);
      }
    }
    int opened = 0;
    for (int level = 0; level < LEVELS_BELOW; level++) {
      for (int end = nodes.size(); opened < end; opened++) {
        addFanins(nodes.get(opened));
      }
    }
    copy(opened);
    return true;
  }

  /** Makes the nodes this graph's own, the first few as gates and the others as inputs. */
  private void copy(int gates) {
    fanins = IntArrays.grow(fanins, 2 * aig.nodeCount());
    for (int at = 0; at < nodes.size(); at++) {
      int node = nodes.get(at);
      boolean isGate = at < gates && aig.isAnd(node);
      fanins[2 * node] = isGate ? aig.fanin0(node) : node;
      fanins[2 * node + 1] = isGate ? aig.fanin1(node) : NO_AND;
    }
  }

  private void addFanins(int node) {
    if (aig.isAnd(node)) {
      nodes.add(Aig.node(aig.fanin0(node)));
      nodes.add(Aig.node(aig.fanin1(node)));
    }
  }

  /** Half of the patterns depart from the answer in one node. */
  private void simulate(IntList answer) {
    if (values.length < aig.nodeCount()) {
      values = new long[2 * aig.nodeCount()];
    }
    boolean[] isForced = new boolean[aig.nodeCount()];
    for (int literal : answer) {
      isForced[Aig.node(literal)] = true;
      values[Aig.node(literal)] = ~Aig.complementMask(literal);
    }
    for (int lane = Long.SIZE / 2; lane < Long.SIZE && !answer.isEmpty(); lane++) {
      values[Aig.node(answer.getInt(random.nextInt(answer.size())))] ^= 1L << lane;
    }
    for (int node = 1; node < isForced.length; node++) {
      if (!isForced[node]) {
        values[node] =
            aig.isAnd(node) ? value(aig.fanin0(node)) & value(aig.fanin1(node)) : random.nextLong();
      }
    }
  }

  private long value(int literal) {
    return values[Aig.node(literal)] ^ Aig.complementMask(literal);
  }

  @Override
  public int nodeCount() {
    return aig.nodeCount();
  }

  /** Any node may be an input, whose index is the node. */
  @Override
  public int inputCount() {
    return aig.nodeCount();
  }
}
