package synth.passes.datapath.arithmetic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Sat4jSolver;
import synth.logic.sat.Verdict;
import synth.passes.datapath.TimedAig;

class PrefixGraphTest {
  @Test
  void carriesEqualARippleForAnyArrivalsAndDeadlines() {
    SplittableRandom random = new SplittableRandom(5);
    for (int width = 1; width < 24; width++) {
      TimedAig gates = new TimedAig();
      int[] generate = random.ints(width, 0, 12).map(gates::input).toArray();
      int[] propagate = random.ints(width, 0, 12).map(gates::input).toArray();
      int[] carries =
          PrefixGraph.carries(gates, generate, propagate, random.ints(width, 10, 40).toArray());
      Sat4jSolver solver = new Sat4jSolver(gates.aig());
      int ripple = Aig.FALSE;
      for (int bit = 0; bit < width; bit++) {
        ripple = gates.or(generate[bit], gates.and(propagate[bit], ripple));
        assertEquals(Verdict.UNSATISFIABLE, solver.differ(ripple, carries[bit], 100_000));
      }
    }
  }

  @Test
  void laterDeadlinesGiveSmallerGraphsDownToARipple() {
    int previous = Integer.MAX_VALUE;
    for (int requiredTime : new int[] {12, 14, 18, 30, 60, 126}) {
      Aig graph = graph(64, requiredTime);
      assertTrue(Aigs.depth(graph) <= requiredTime);
      assertTrue(graph.andCount() < previous, "requiredTime " + requiredTime);
      previous = graph.andCount();
    }
    assertEquals(2 * 63, previous);
  }

  @Test
  void aVeryLongChainMeetsItsDeadline() {
    assertTrue(Aigs.depth(graph(10_000, 400)) <= 400);
  }

  private static Aig graph(int width, int requiredTime) {
    TimedAig gates = new TimedAig();
    int[] generate = IntStream.range(0, width).map(bit -> gates.input(0)).toArray();
    int[] propagate = IntStream.range(0, width).map(bit -> gates.input(0)).toArray();
    Arrays.stream(
            PrefixGraph.carries(gates, generate, propagate, TimedAig.filled(width, requiredTime)))
        .forEach(gates.aig()::addOutput);
    return Aigs.compact(gates.aig());
  }
}
