package synth.passes.retime;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.passes.retime.RetimingGraph.Edge;

class LagSearchTest {
  private static final int BOUND = 2;

  private final List<Edge> edges = new ArrayList<>();

  private void connect(int from, int to, int registers) {
    edges.add(new Edge(from, to, registers, /* wire= */ 0, /* launch= */ 0, /* capture= */ 0));
  }

  /** The first vertex is an input, and the last an output. */
  private RetimingGraph graph(int... delays) {
    int[] most =
        IntStream.range(0, delays.length)
            .map(v -> v % (delays.length - 1) == 0 ? 0 : BOUND)
            .toArray();
    int[] least = RetimingGraph.negated(most);
    // The least lags must themselves be legal.
    for (int pass = 0; pass < delays.length; pass++) {
      edges.forEach(
          edge ->
              least[edge.to()] = Math.max(least[edge.to()], least[edge.from()] - edge.registers()));
    }
    return new RetimingGraph(edges, delays, least, most);
  }

  @Test
  void registersBehindAChainSpreadThroughIt() {
    IntStream.range(0, 6).forEach(vertex -> connect(vertex, vertex + 1, 0));
    connect(6, 7, 2);
    LagSearch search = new LagSearch(graph(0, 1, 1, 1, 1, 1, 1, 0));
    assertEquals(2, search.leastPeriod(0));
    assertArrayEquals(new int[] {0, 0, 0, 1, 1, 2, 2, 0}, search.lagsFor(2, new int[8]));
  }

  @Test
  void twoRegistersBecomeOneUnlessThatIsTooSlow() {
    connect(0, 1, 0);
    connect(0, 2, 0);
    connect(1, 3, 1);
    connect(2, 3, 1);
    connect(3, 4, 0);
    RetimingGraph graph = graph(0, 1, 1, 1, 0);
    LagSearch search = new LagSearch(graph);
    assertEquals(1, graph.registerCount(search.lagsFor(2, new int[5])));
    assertArrayEquals(new int[5], search.lagsFor(1, new int[5]));
  }

  @Test
  void thePeriodIsTheLeastOfAllLegalRetimings() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      edges.clear();
      int gates = 4;
      for (int gate = 1; gate <= gates; gate++) {
        connect(gate - 1, gate, random.nextInt(2));
        int other = random.nextInt(gates + 1);
        connect(other, gate, random.nextInt(2) + (other >= gate ? 1 : 0));
      }
      connect(gates, gates + 1, random.nextInt(3));
      RetimingGraph graph =
          graph(
              IntStream.rangeClosed(0, gates + 1)
                  .map(v -> v % (gates + 1) == 0 ? 0 : random.nextInt(1, 6))
                  .toArray());
      LagSearch search = new LagSearch(graph);
      int least = search.leastPeriod(0);
      assertEquals(leastByTrial(graph, new int[gates + 2], 1), least);
      int[] lags = search.lagsFor(least, new int[gates + 2]);
      assertTrue(isLegal(lags));
      assertEquals(least, graph.period(lags));
    }
  }

  private int leastByTrial(RetimingGraph graph, int[] lags, int gate) {
    if (gate == lags.length - 1) {
      return isLegal(lags) ? graph.period(lags) : Integer.MAX_VALUE;
    }
    int least = Integer.MAX_VALUE;
    for (lags[gate] = -BOUND; lags[gate] <= BOUND; lags[gate]++) {
      least = Math.min(least, leastByTrial(graph, lags, gate + 1));
    }
    return least;
  }

  private boolean isLegal(int[] lags) {
    return edges.stream().allMatch(edge -> edge.registers(lags) >= 0);
  }
}
