package synth.base;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Objects;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WavefrontTest {
  private static final int ITEMS = 5000;
  private static final int ROOTS = 500;

  @Test
  void givesWhatVisitingInOrderGives() {
    Random random = new Random(1);
    int[] parents = new int[ITEMS];
    int[] levels = new int[ITEMS];
    for (int item = 0; item < ITEMS; item++) {
      parents[item] = item < ROOTS ? item : random.nextInt(item);
      levels[item] = item < ROOTS ? Wavefront.SKIPPED : levels[parents[item]] + 1;
    }
    long[] inOrder = new long[ITEMS];
    IntStream.range(ROOTS, ITEMS).forEach(summing(inOrder, parents));

    long[] inWaves = new long[ITEMS];
    new Wavefront(levels).run(new Workers(3), thread -> summing(inWaves, parents));

    assertArrayEquals(inOrder, inWaves);
  }

  @Test
  void passesOnAFaultThatOthersWaitBehind() {
    int[] levels = IntStream.range(0, ITEMS).map(item -> item / ROOTS).toArray();
    IntConsumer failing = item -> Objects.checkIndex(item, 3 * ROOTS - 1);

    assertThrows(
        IndexOutOfBoundsException.class,
        () -> new Wavefront(levels).run(new Workers(3), thread -> failing));
  }

  private static IntConsumer summing(long[] sums, int[] parents) {
    return item -> sums[item] += item + sums[parents[item]];
  }
}
