package synth.logic.collapse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import synth.logic.RandomAigs;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.edit.LevelLimits;

class CollapsingTest {
  @Test
  void keepsFunctionsAndDepth() {
    int saved = 0;
    for (int seed = 0; seed < 40; seed++) {
      Aig aig = Aigs.compact(RandomAigs.graph(seed, 5 + seed % 6, 120));
      Aig result = collapse(aig, LevelLimits.keepingDepth(aig, new int[aig.inputCount()]));
      assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(result));
      assertTrue(Aigs.depth(result) <= Aigs.depth(aig));
      saved += aig.andCount() - result.andCount();
    }
    assertTrue(saved > 200, "saved " + saved);
  }

  @Test
  void aSumOfMintermsBecomesThreePairs() {
    Aig aig = new Aig();
    int[] inputs = Aigs.addInputs(aig, 6);
    int sum = Aig.FALSE;
    for (int minterm = 0; minterm < 64; minterm++) {
      int product = (minterm & (minterm >> 3)) == 0 ? Aig.FALSE : Aig.TRUE;
      for (int input = 0; input < 6; input++) {
        product = aig.and(product, inputs[input] ^ ((~minterm >> input) & 1));
      }
      sum = aig.or(sum, product);
    }
    aig.addOutput(sum);
    Aig result = collapse(Aigs.compact(aig), LevelLimits.none(aig));
    assertArrayEquals(RandomAigs.truthTables(aig), RandomAigs.truthTables(result));
    assertEquals(5, result.andCount());
  }

  private static Aig collapse(Aig aig, LevelLimits limits) {
    return Collapsing.run(aig, limits, new Collapsing.Options(7, 2), (form, own) -> form);
  }
}
