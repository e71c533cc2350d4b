package synth.logic.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import synth.logic.truth.Truth6;

class StructureTableTest {
  @Test
  void everyStructureOfEveryFunctionComputesIt() {
    StructureTable table = StructureTable.get();
    assertEquals(222, table.classes().classCount());
    long[] values = new long[StructureTable.MAX_NODES];
    for (int bits = 0; bits < 1 << 16; bits++) {
      long truth = Truth6.repeat(bits, Npn4.VARIABLES);
      int match = table.classes().match(truth);
      for (int index = 0; index < Npn4.VARIABLES; index++) {
        int source = Npn4.input(match, index);
        values[1 + index] = Truth6.variable(source >> 1) ^ -(source & 1);
      }
      for (byte[] structure : table.structures(Npn4.classOf(match))) {
        for (int gate = 0; gate < structure.length / 2; gate++) {
          values[1 + Npn4.VARIABLES + gate] =
              value(values, structure[2 * gate]) & value(values, structure[2 * gate + 1]);
        }
        assertEquals(
            truth, value(values, structure[structure.length - 1] ^ Npn4.outputPhase(match)));
      }
    }
  }

  private static long value(long[] values, int literal) {
    return values[literal >> 1] ^ -(literal & 1);
  }
}
