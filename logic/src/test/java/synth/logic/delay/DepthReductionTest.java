package synth.logic.delay;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import synth.base.Workers;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.CircuitSolver;
import synth.logic.sat.Verdict;

class DepthReductionTest {
  @Test
  void keepsFunctions() {
    int levelsGained = 0;
    for (int seed = 0; seed < 30; seed++) {
      Aig aig = Aigs.compact(RandomAigs.graph(seed, 10, 150));
      Aig fast = reduce(aig, new int[10], 5);
      assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(fast));
      levelsGained += Aigs.depth(aig) - Aigs.depth(fast);
    }
    assertTrue(levelsGained > 60);
  }

  @Test
  void aCarryChainBecomesLogarithmic() {
    Aig aig = carryChain(64);
    Aig fast = reduce(aig, new int[aig.inputCount()], 2);
    assertTrue(Aigs.depth(fast) <= 14, "depth " + Aigs.depth(fast));
    assertTrue(fast.andCount() <= 2 * aig.andCount(), "gates " + fast.andCount());
    int[] inputs = new int[aig.inputCount()];
    Arrays.setAll(inputs, fast::input);
    int original = Aigs.append(aig, inputs, fast)[0];
    assertEquals(
        Verdict.UNSATISFIABLE, new CircuitSolver(fast).differ(original, fast.output(0), 10_000));
  }

  @Test
  void aLateInputMovesToTheLastGates() {
    Aig aig = carryChain(8);
    int[] arrivals = new int[aig.inputCount()];
    arrivals[0] = 20;
    assertEquals(22, Aigs.depth(reduce(aig, arrivals, 10), arrivals));
  }

  @Test
  void nothingIsSpentWhenDepthIsWorthNothing() {
    Aig aig = carryChain(16);
    assertEquals(aig.andCount(), reduce(aig, new int[aig.inputCount()], 0).andCount());
  }

  private static Aig carryChain(int stages) {
    Aig aig = new Aig();
    int carry = aig.addInput();
    for (int stage = 0; stage < stages; stage++) {
      carry = aig.or(aig.addInput(), aig.and(aig.addInput(), carry));
    }
    aig.addOutput(carry);
    return Aigs.compact(aig);
  }

  private static Aig reduce(Aig aig, int[] arrivals, double weight) {
    return new DepthReduction(arrivals, 6, new Workers(2))
        .reduce(aig, new DepthReduction.Price(weight, 0, 0), 0);
  }
}
