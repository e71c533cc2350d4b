package synth.passes.datapath.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.CostModel;
import synth.passes.datapath.ScratchAig;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;

/**
 * Logarithmic shifters. Long steps first suit a narrow result and short steps first a narrow
 * operand, so both orders are tried. The shift of a single bit is a decoder.
 */
public final class Shifters {
  /** Moves bits toward bit 0 by {@code distance}, which may be negative, if {@code active}. */
  private record Stage(int active, int distance) {}

  private Shifters() {}

  /** Shifts {@code word} by an unsigned amount, and fills vacated bits with {@code fill}. */
  public static int[] shift(
      TimedAig gates,
      int[] word,
      int[] amount,
      boolean left,
      int fill,
      int[] requiredTimes,
      Style style) {
    int steps = Math.min(amount.length, Value.indexWidth(word.length));
    int[] set = IntStream.range(0, word.length).filter(bit -> word[bit] != Aig.FALSE).toArray();
    if (set.length == 1 && fill == Aig.FALSE) {
      int inRange = Aig.not(gates.any(Arrays.copyOfRange(amount, steps, amount.length)));
      int[] lines = gates.decode(Arrays.copyOf(amount, steps), gates.and(word[set[0]], inRange));
      return IntStream.range(0, word.length)
          .map(bit -> left ? bit - set[0] : set[0] - bit)
          .map(distance -> distance >= 0 && distance < lines.length ? lines[distance] : Aig.FALSE)
          .toArray();
    }
    List<Stage> rising = new ArrayList<>();
    for (int bit = 0; bit < steps; bit++) {
      rising.add(new Stage(amount[bit], left ? -(1 << bit) : 1 << bit));
    }
    rising.add(new Stage(gates.any(Arrays.copyOfRange(amount, steps, amount.length)), word.length));
    List<Stage> falling = new ArrayList<>(rising);
    Collections.reverse(falling.subList(0, steps));
    List<Stage> order =
        ScratchAig.cheapest(
            List.of(falling, rising),
            CostModel.nodeCount(),
            (scratch, stages) -> {
              List<Stage> onScratch =
                  stages.stream()
                      .map(s -> new Stage(scratch.inputFor(s.active), s.distance))
                      .toList();
              int[] result =
                  build(scratch.gates(), scratch.inputFor(word), onScratch, scratch.inputFor(fill));
              return IntStream.range(0, word.length)
                  .filter(bit -> requiredTimes[bit] != TimedAig.UNUSED)
                  .map(bit -> result[bit])
                  .toArray();
            });
    if (style == Style.FAST) {
      int ready = gates.latest(word);
      order.sort(Comparator.comparingInt(stage -> Math.max(ready, gates.time(stage.active))));
    }
    return build(gates, word, order, fill);
  }

  private static int[] build(TimedAig gates, int[] word, List<Stage> stages, int fill) {
    int[] result = word;
    for (Stage stage : stages) {
      int[] moved = new int[word.length];
      for (int bit = 0; bit < word.length; bit++) {
        int from = bit + stage.distance;
        moved[bit] = from >= 0 && from < word.length ? result[from] : fill;
      }
      result = gates.mux(stage.active, moved, result);
    }
    return result;
  }
}
