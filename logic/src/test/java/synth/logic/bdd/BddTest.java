package synth.logic.bdd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.truth.Truth6;

class BddTest {
  @Test
  void functionsSurviveSifting() {
    for (int seed = 0; seed < 50; seed++) {
      Aig aig = RandomAigs.graph(seed, 6, 40);
      Bdd bdd = new Bdd(10_000);
      int[] functions = build(aig, bdd);
      bdd.sift(functions);
      long[][] expected = RandomAigs.truthTables(aig);
      int[] rebuilt = build(aig, bdd);
      for (int output = 0; output < functions.length; output++) {
        assertEquals(expected[output][0], truth(bdd, functions[output]));
        assertEquals(functions[output], rebuilt[output]);
      }
    }
  }

  @Test
  void restrictionAndCofactorsAreExact() {
    for (int seed = 0; seed < 50; seed++) {
      Bdd bdd = new Bdd(10_000);
      int[] functions = build(RandomAigs.graph(seed, 6, 40), bdd);
      int function = functions[0];
      int care = functions[1];
      assertEquals(bdd.and(function, care), bdd.and(bdd.restrict(function, care), care));
      assertEquals(
          Truth6.cofactor0(truth(bdd, function), seed % 6),
          truth(bdd, bdd.cofactor(function, seed % 6, false)));
    }
  }

  @Test
  void siftingInterleavesPairs() {
    Bdd bdd = new Bdd(10_000);
    int function = sumOfPairs(bdd);
    assertEquals(510, bdd.size(function));
    bdd.sift(function);
    assertEquals(16, bdd.size(function));
  }

  @Test
  void stopsAtTheNodeLimit() {
    assertThrows(NodeLimitException.class, () -> sumOfPairs(new Bdd(100)));
  }

  private static int sumOfPairs(Bdd bdd) {
    int sum = Bdd.FALSE;
    for (int pair = 0; pair < 8; pair++) {
      sum = bdd.or(sum, bdd.and(bdd.variable(pair), bdd.variable(pair + 8)));
    }
    return sum;
  }

  private static int[] build(Aig aig, Bdd bdd) {
    int[] images = new int[aig.nodeCount()];
    for (int node = 1; node < images.length; node++) {
      images[node] =
          aig.isInput(node)
              ? bdd.variable(aig.inputIndex(node))
              : bdd.and(Aigs.image(images, aig.fanin0(node)), Aigs.image(images, aig.fanin1(node)));
    }
    return Arrays.stream(Aigs.outputs(aig)).map(output -> Aigs.image(images, output)).toArray();
  }

  private static long truth(Bdd bdd, int function) {
    long truth = 0;
    for (int minterm = 0; minterm < 64; minterm++) {
      truth |= bdd.evaluate(function, BitSet.valueOf(new long[] {minterm})) ? 1L << minterm : 0;
    }
    return truth;
  }
}
