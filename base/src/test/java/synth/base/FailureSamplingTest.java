package synth.base;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailureSamplingTest {
  private final FailureSampling sampling = new FailureSampling(/* sureTries= */ 2);

  private List<Integer> triedAmong(int visits, long structure) {
    return IntStream.range(0, visits)
        .filter(visit -> sampling.isWorthTrying(structure))
        .boxed()
        .toList();
  }

  @Test
  void samplesAStructureThatKeepsFailing() {
    assertEquals(List.of(0, 1, 8, 16), triedAmong(20, 7));
    assertEquals(List.of(0, 1), triedAmong(3, 8));
  }

  @Test
  void alwaysTriesAStructureThatHasGained() {
    assertTrue(sampling.isWorthTrying(7));
    sampling.gained();
    assertEquals(20, triedAmong(20, 7).size());
    sampling.clear();
    assertEquals(List.of(0, 1), triedAmong(3, 7));
  }
}
