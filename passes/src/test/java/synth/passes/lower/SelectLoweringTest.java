package synth.passes.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import synth.ir.Net;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.word.Bench;

class SelectLoweringTest {
  @ParameterizedTest
  @EnumSource(Style.class)
  void shiftsAreRight(Style style) {
    for (int width : new int[] {1, 4, 5}) {
      Bench bench = new Bench();
      Value word = bench.input(width);
      Value amount = bench.input(4);
      for (Shift.Kind kind : Shift.Kind.values()) {
        bench.output(bench.circuit.shift(kind, word, amount));
        bench.output(bench.circuit.shift(kind, word.resize(9, false), amount.slice(0, 2)));
        bench.output(bench.circuit.shift(kind, word.resize(9, true), amount).slice(2, 3));
      }
      bench.lowered(style);
      bench.optimized(style);
    }
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void tablesWithHolesAreRight(Style style) {
    SplittableRandom random = new SplittableRandom(3);
    for (int rows : new int[] {3, 8, 21, 64, 200}) {
      Bench bench = new Bench();
      List<Value> table =
          IntStream.range(0, rows)
              .mapToObj(
                  row ->
                      Value.generate(3, bit -> random.nextInt(9) == 0 ? Net.X : random.nextInt(2)))
              .toList();
      bench.output(bench.circuit.select(bench.input(8), table)).lowered(style);
    }
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void memoryReadsAreRight(Style style) {
    for (int[] shape : new int[][] {{3, 1}, {16, 8}, {50, 1}, {37, 3}}) {
      Bench bench = new Bench();
      List<Value> words =
          IntStream.range(0, shape[0]).mapToObj(word -> bench.input(shape[1])).toList();
      bench.output(bench.circuit.select(bench.input(6), words)).lowered(style);
    }
  }

  @Test
  void overlappingOptionsBecomeAShifter() {
    Bench bench = new Bench();
    Value word = bench.input(63);
    List<Value> windows =
        IntStream.range(0, 32).mapToObj(offset -> word.slice(offset, 32)).toList();
    bench.output(bench.circuit.select(bench.input(5), windows));
    assertEquals(3 * (47 + 39 + 35 + 33 + 32), bench.lowered(Style.SMALL).andCount());
  }

  @Test
  void aWideReadPortIsSmallerThanATreeOfMultiplexers() {
    Bench bench = new Bench();
    List<Value> words = IntStream.range(0, 16).mapToObj(word -> bench.input(16)).toList();
    bench.output(bench.circuit.select(bench.input(4), words));
    assertTrue(bench.lowered(Style.SMALL).andCount() < 0.75 * 3 * 15 * 16);
  }
}
