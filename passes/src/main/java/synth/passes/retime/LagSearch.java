package synth.passes.retime;

import static synth.passes.retime.RetimingGraph.negated;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.alg.interfaces.MinimumSTCutAlgorithm;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import synth.passes.retime.RetimingGraph.Edge;

/**
 * Finds the least period of a graph, and lags with few registers for a period. Registers are saved
 * one step forwards or backwards at a time, each a minimum cut, as in Hurst, Mishchenko and
 * Brayton, "Scalable min-register retiming under timing and initializability constraints", DAC
 * 2008.
 */
final class LagSearch {
  private static final int SOURCE = -1;
  private static final int SINK = -2;
  private static final int MOST_STEPS = 16;

  private final RetimingGraph graph;
  private final RetimingGraph reversed;

  LagSearch(RetimingGraph graph) {
    this.graph = graph;
    reversed = graph.reversed();
  }

  /** The least period that can be met, from {@code wanted} up to the present one. */
  int leastPeriod(int wanted) {
    int missed = wanted - 1;
    int met = Math.max(wanted, graph.period(new int[graph.size()]));
    // A shorter period needs no lag to be lower, so each search goes on from the last success.
    int[] start = graph.leastLags();
    while (missed + 1 < met) {
      int period = (missed + met) / 2;
      int[] lags = start.clone();
      if (graph.raiseToMeet(lags, period)) {
        met = period;
        start = lags;
      } else {
        missed = period;
      }
    }
    return met;
  }

  /**
   * Lags that meet a period from {@link #leastPeriod}, with few registers. The steps may miss the
   * fewest, so they start from the nearest such lags, and also from {@code known} if those will do.
   */
  int[] lagsFor(int period, int[] known) {
    int[] lags = saveRegisters(nearest(period), period);
    if (graph.allows(known)
        && graph.period(known) <= period
        && Arrays.stream(known).anyMatch(lag -> lag != 0)) {
      int[] other = saveRegisters(known.clone(), period);
      return graph.registerCount(other) < graph.registerCount(lags) ? other : lags;
    }
    return lags;
  }

  private int[] saveRegisters(int[] lags, int period) {
    boolean saved = true;
    for (int step = 0; step < MOST_STEPS && saved; step++) {
      boolean savedBackwards = save(lags, period, Direction.BACKWARDS);
      saved = save(lags, period, Direction.FORWARDS) || savedBackwards;
    }
    return lags;
  }

  private int[] nearest(int period) {
    int[] earliest = graph.leastLags();
    if (!graph.raiseToMeet(earliest, period)) {
      return new int[graph.size()];
    }
    int[] latest = Arrays.stream(earliest).map(lag -> -Math.max(lag, 0)).toArray();
    return reversed.raiseToMeet(latest, period) ? negated(latest) : earliest;
  }

  private enum Direction {
    FORWARDS,
    BACKWARDS
  }

  /** Makes the step that saves most registers, and tells whether any did. */
  private boolean save(int[] lags, int period, Direction direction) {
    boolean forwards = direction == Direction.FORWARDS;
    boolean[] free =
        forwards ? graph.lowerable(lags, period) : reversed.lowerable(negated(lags), period);
    Closure closure = new Closure(direction);
    for (int vertex = 0; vertex < graph.size(); vertex++) {
      closure.describe(vertex, lags, free);
    }
    int[] moved = lags.clone();
    closure.cheapest().stream()
        .filter(node -> node >= 0 && node < graph.size())
        .forEach(vertex -> moved[vertex] += forwards ? -1 : 1);
    if (graph.registerCount(moved) >= graph.registerCount(lags) || graph.period(moved) > period) {
      return false;
    }
    System.arraycopy(moved, 0, lags, 0, lags.length);
    return true;
  }

  /**
   * Which vertices to move, as a set of least cost that is closed under implications. Both are
   * described for a step forwards; a step backwards has the opposite ones.
   */
  private final class Closure {
    private final boolean forwards;
    private final Graph<Integer, DefaultWeightedEdge> network =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);

    /** For each vertex, and then for the registers that the edges of each vertex share. */
    private final int[] costs = new int[2 * graph.size()];

    Closure(Direction direction) {
      forwards = direction == Direction.FORWARDS;
    }

    /** A vertex that moves gains a register, and loses one if all of its farthest readers move. */
    void describe(int vertex, int[] lags, boolean[] free) {
      if (free[vertex]) {
        costs[vertex]++;
      }
      int registers = graph.registersAfter(vertex, lags);
      IntArrayList farthest = new IntArrayList();
      boolean allFree = true;
      for (Edge edge : graph.fanouts(vertex)) {
        if (edge.registers(lags) == 0 && free[vertex] && free[edge.to()]) {
          imply(edge.to(), vertex);
        }
        if (edge.registers(lags) == registers && free[edge.to()]) {
          farthest.add(edge.to());
        } else if (edge.registers(lags) == registers) {
          allFree = false;
        }
      }
      if (farthest.isEmpty() || (forwards && !allFree)) {
        return;
      } else if (farthest.size() == 1) {
        costs[farthest.getInt(0)]--;
      } else {
        int shared = graph.size() + vertex;
        costs[shared]--;
        farthest.forEach(reader -> imply(shared, reader));
      }
    }

    private void imply(int cause, int effect) {
      Graphs.addEdgeWithVertices(
          network, forwards ? cause : effect, forwards ? effect : cause, costs.length);
    }

    Set<Integer> cheapest() {
      Graphs.addAllVertices(network, List.of(SOURCE, SINK));
      for (int node = 0; node < costs.length; node++) {
        int cost = forwards ? costs[node] : -costs[node];
        if (cost != 0) {
          Graphs.addEdgeWithVertices(
              network, cost < 0 ? SOURCE : node, cost < 0 ? node : SINK, Math.abs(cost));
        }
      }
      MinimumSTCutAlgorithm<Integer, DefaultWeightedEdge> cut =
          new BoykovKolmogorovMFImpl<>(network);
      cut.calculateMinCut(SOURCE, SINK);
      return cut.getSourcePartition();
    }
  }
}
