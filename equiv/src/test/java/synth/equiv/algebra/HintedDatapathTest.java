package synth.equiv.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.equiv.model.Datapath;
import synth.ir.annotation.hint.SumStructure;
import synth.logic.aig.Aig;

class HintedDatapathTest {
  private static final int WIDTH = 6;

  /** The sources are constants, so that the gates fold to the digits of the sum. */
  @Test
  void aHeapGivesItsSumWhateverItsCountersSay() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int expected = 0;
      List<List<Integer>> columns = new ArrayList<>();
      for (int column = 0; column < WIDTH; column++) {
        List<Integer> bits = random.ints(random.nextInt(6), 2, 4).boxed().toList();
        expected += (int) bits.stream().filter(bit -> bit == 2).count() << column;
        columns.add(bits);
      }
      List<SumStructure.Counter> counters =
          IntStream.range(0, random.nextInt(12))
              .mapToObj(
                  each ->
                      new SumStructure.Counter(
                          random.nextInt(-1, WIDTH + 2),
                          random.ints(random.nextInt(5), -1, 7).boxed().toList()))
              .toList();
      SumStructure hint =
          new SumStructure(List.of("one"), List.of(new SumStructure.Heap(columns, counters)));
      Datapath built = HintedDatapath.build(hint, new Aig(), name -> Aig.TRUE).datapath();
      int sum =
          IntStream.range(0, WIDTH)
              .map(bit -> built.image(built.words().get(0).get(bit)) << bit)
              .sum();
      assertEquals(expected % (1 << WIDTH), sum);
    }
  }
}
