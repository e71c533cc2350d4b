package synth.techmap.gating;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Verdict;

/**
 * Finds the signals in a register's logic without which it cannot change: simulation suggests them,
 * and SAT proves them. After Hurst, "Automatic synthesis of clock gating logic with controlled
 * netlist perturbation".
 */
final class HoldConditions {
  /** How many of the nodes nearest to a register are looked at. */
  private static final int NEAREST_NODES = 48;

  private static final int RANDOM_WORDS = 4;
  private static final int CONFLICTS = 100;

  private final Aig aig;
  private final List<Simulation> random;
  private final CircuitSolver solver;

  /** The graph must have the XOR of each register's data and state already. */
  HoldConditions(Aig aig) {
    this.aig = aig;
    solver = new CircuitSolver(aig);
    SplittableRandom patterns = new SplittableRandom(1);
    random = Stream.generate(() -> new Simulation(aig)).limit(RANDOM_WORDS).toList();
    for (Simulation simulation : random) {
      simulation.randomize(patterns);
      simulation.run();
    }
  }

  /** The literals near a register's data that seem to be 1 whenever it changes. */
  IntList candidates(int data, int changes) {
    IntList found = new IntArrayList();
    IntArrayList nodes = IntArrayList.of(Aig.node(data));
    IntSet seen = new IntOpenHashSet(nodes);
    for (int next = 0; next < Math.min(nodes.size(), NEAREST_NODES); next++) {
      int node = nodes.getInt(next);
      for (int literal : new int[] {Aig.literal(node, false), Aig.literal(node, true)}) {
        if (node != 0
            && random.stream()
                .allMatch(values -> (values.value(changes) & ~values.value(literal)) == 0)) {
          found.add(literal);
        }
      }
      for (int fanin :
          aig.isAnd(node) ? new int[] {aig.fanin0(node), aig.fanin1(node)} : new int[0]) {
        if (seen.add(Aig.node(fanin))) {
          nodes.add(Aig.node(fanin));
        }
      }
    }
    return found;
  }

  boolean isProved(int changes, int candidate) {
    return solver.solve(changes, Aig.not(candidate), CONFLICTS) == Verdict.UNSATISFIABLE;
  }
}
