package synth.passes.fsm;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import synth.base.Budget;

/**
 * Searches for cheap codes by simulated annealing: a move gives one state another code, swapping if
 * it is taken.
 */
final class CodeAnnealing {
  private CodeAnnealing() {}

  static int[] randomCodes(int stateCount, int width, SplittableRandom random) {
    int[] codes = IntStream.range(0, 1 << width).toArray();
    for (int i = 0; i < stateCount; i++) {
      int other = i + random.nextInt(codes.length - i);
      int code = codes[other];
      codes[other] = codes[i];
      codes[i] = code;
    }
    return Arrays.copyOf(codes, stateCount);
  }

  /**
   * The best codes seen. At first a rise in cost by the share {@code startTemperature} is often
   * accepted.
   */
  static int[] improve(
      int[] start,
      int width,
      ToDoubleFunction<int[]> costOf,
      int moves,
      double startTemperature,
      SplittableRandom random) {
    int[] current = start;
    int[] best = start;
    double cost = costOf.applyAsDouble(start);
    double bestCost = cost;
    for (int move = 0; move < moves; move++) {
      Budget.checkInterrupt();
      int[] moved = move(current, width, random);
      double movedCost = costOf.applyAsDouble(moved);
      double temperature = startTemperature * bestCost * (moves - move) / moves;
      if (movedCost <= cost - temperature * StrictMath.log(1 - random.nextDouble())) {
        current = moved;
        cost = movedCost;
      }
      if (cost < bestCost) {
        best = current;
        bestCost = cost;
      }
    }
    return best;
  }

  private static int[] move(int[] codes, int width, SplittableRandom random) {
    int[] moved = codes.clone();
    int state = random.nextInt(codes.length);
    int code =
        codes[state]
            ^ (random.nextBoolean()
                ? 1 << random.nextInt(width)
                : 1 + random.nextInt((1 << width) - 1));
    for (int other = 0; other < codes.length; other++) {
      if (codes[other] == code) {
        moved[other] = codes[state];
      }
    }
    moved[state] = code;
    return moved;
  }
}
