package synth.ir;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;

/**
 * Splits a bit-parallel operator into the bits that fold and the open ones, which need a cell. A
 * bit with the same operands as the one below shares its result, so extensions cost nothing.
 */
final class Lanes {
  static final int OPEN = -1;

  /** For each bit, its net, or the complement of its place among the open bits. */
  private final int[] results;

  private final IntArrayList openBits = new IntArrayList();

  Lanes(int width, IntUnaryOperator fold, Value first, Value second) {
    this(width, fold, List.of(first), second);
  }

  Lanes(int width, IntUnaryOperator fold, List<Value> operands, Value last) {
    results = new int[width];
    for (int bit = 0; bit < width; bit++) {
      if (bit > 0 && repeats(operands, last, bit)) {
        results[bit] = results[bit - 1];
        continue;
      }
      results[bit] = fold.applyAsInt(bit);
      if (results[bit] == OPEN) {
        results[bit] = ~openBits.size();
        openBits.add(bit);
      }
    }
  }

  private static boolean repeats(List<Value> operands, Value last, int bit) {
    if (last.get(bit) != last.get(bit - 1)) {
      return false;
    }
    for (Value operand : operands) {
      if (operand.get(bit) != operand.get(bit - 1)) {
        return false;
      }
    }
    return true;
  }

  /** The open bits of an operand. */
  Value open(Value operand) {
    return openBits.size() == results.length
        ? operand
        : Value.generate(openBits.size(), lane -> operand.get(openBits.getInt(lane)));
  }

  /** The whole result; {@code cell} is asked for the open bits if there are any. */
  Value complete(Supplier<Value> cell) {
    Value built = openBits.isEmpty() ? Value.EMPTY : cell.get();
    return Value.generate(
        results.length, bit -> results[bit] < 0 ? built.get(~results[bit]) : results[bit]);
  }
}
