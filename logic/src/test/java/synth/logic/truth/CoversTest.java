package synth.logic.truth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CoversTest {
  @Test
  void coversAreExactAndEveryCubeIsNeeded() {
    SplittableRandom random = new SplittableRandom(1);
    Isop isop = new Isop(1000);
    for (int trial = 0; trial < 30; trial++) {
      int variables = 6 + trial % 3;
      long[] table = random.longs(TruthTables.words(variables)).toArray();
      assertTrue(isop.cover(table, 0, variables, false));
      long[] cubes = isop.cubes().toLongArray();
      boolean[] needed = new boolean[cubes.length];
      for (int minterm = 0; minterm < 1 << variables; minterm++) {
        int covering = 0;
        int last = 0;
        for (int index = 0; index < cubes.length; index++) {
          if (holds(cubes[index], minterm, variables)) {
            covering++;
            last = index;
          }
        }
        assertEquals(((table[minterm >> 6] >>> minterm) & 1) != 0, covering > 0);
        needed[last] |= covering == 1;
      }
      for (boolean isNeeded : needed) {
        assertTrue(isNeeded);
      }
    }
  }

  @Test
  void givesUpAtTheCubeLimit() {
    long parity = Truth6.variable(0) ^ Truth6.variable(2) ^ Truth6.variable(3) ^ Truth6.variable(5);
    assertTrue(new Isop(8).cover(parity));
    assertFalse(new Isop(7).cover(parity));
  }

  @Test
  void spreadingMovesVariablesAndGatheringUndoesIt() {
    long packed = Truth6.variable(0) & ~Truth6.variable(1);
    long spread = Truth6.variable(2) & ~Truth6.variable(5);
    assertEquals(spread, Truth6.spread(packed, 0b100100));
    assertEquals(packed, Truth6.gather(spread, Truth6.support(spread)));
  }

  private static boolean holds(long cube, int minterm, int variables) {
    for (int variable = 0; variable < variables; variable++) {
      if (((cube >> (2 * variable + ((minterm >> variable) & 1))) & 1) != 0) {
        return false;
      }
    }
    return true;
  }
}
