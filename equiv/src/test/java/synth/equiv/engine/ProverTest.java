package synth.equiv.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sat.Verdict;

class ProverTest {
  private final Aig aig = new Aig();

  @Test
  void paritiesInDifferentOrdersAreEqual() {
    int[] inputs = Aigs.addInputs(aig, 60);
    int forward = Aig.FALSE;
    int scattered = Aig.FALSE;
    for (int at = 0; at < inputs.length; at++) {
      forward = aig.xor(forward, inputs[at]);
      scattered = aig.xor(scattered, inputs[at * 17 % inputs.length]);
    }
    assertTrue(Prover.prove(aig, new int[] {aig.xor(forward, scattered)}, Lemmas.NONE).isProved());
  }

  @Test
  void aRefutationHoldsTheOnePatternThatMatters() {
    BitSet pattern = BitSet.valueOf(new long[] {0x2468ace13579L});
    int goal = minterm(Aigs.addInputs(aig, 48), pattern);
    Prover.Outcome outcome = Prover.prove(aig, new int[] {Aig.FALSE, goal}, Lemmas.NONE);
    assertFalse(outcome.isProved());
    assertEquals(new Prover.Refutation(1, pattern), outcome.refutations().get(0));
  }

  @Test
  void exhaustionAndDiagramsFindEachSinglePattern() {
    Random random = new Random(1);
    for (int width = 1; width <= 15; width++) {
      int first = aig.inputCount();
      BitSet pattern = BitSet.valueOf(new long[] {random.nextInt(1 << width)});
      int goal = minterm(Aigs.addInputs(aig, width), pattern);
      int never = aig.and(goal, aig.input(first) ^ (pattern.get(0) ? 1 : 0));
      IntList answer =
          ExhaustiveSimulation.search(aig, FaninCone.of(aig, goal), new int[] {goal}).orElseThrow();
      assertEquals(pattern, ones(answer, first));
      BddProof diagrams = new BddProof(aig, 1000);
      assertEquals(Verdict.SATISFIABLE, diagrams.solve(goal));
      assertEquals(pattern, ones(diagrams.answer(goal), first));

      assertEquals(
          Optional.empty(),
          ExhaustiveSimulation.search(aig, FaninCone.of(aig, never), new int[] {never}));
      assertEquals(Verdict.UNSATISFIABLE, diagrams.solve(never));
    }
  }

  private int minterm(int[] inputs, BitSet pattern) {
    int all = Aig.TRUE;
    for (int at = 0; at < inputs.length; at++) {
      all = aig.and(all, pattern.get(at) ? inputs[at] : Aig.not(inputs[at]));
    }
    return all;
  }

  private static BitSet ones(IntList answer, int firstInput) {
    BitSet ones = new BitSet();
    answer.forEach(fixed -> ones.set((fixed >> 1) - firstInput, (fixed & 1) == 0));
    return ones;
  }
}
