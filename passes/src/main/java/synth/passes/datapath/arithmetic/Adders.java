package synth.passes.datapath.arithmetic;

import java.util.Arrays;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.passes.datapath.TimedAig;

/** Adders and comparators of two words. */
public final class Adders {
  private static final int XOR_DELAY = 2;

  /** The two outputs of a full or half adder. */
  record SumAndCarry(int sum, int carry) {}

  private final TimedAig gates;

  public Adders(TimedAig gates) {
    this.gates = gates;
  }

  /** The levels of the fastest adder of so many bits. */
  public static int fastestDelay(int width) {
    return 1 + 2 * Value.indexWidth(width) + XOR_DELAY;
  }

  /** A full adder of seven ANDs, whose fast input is {@code late}. */
  SumAndCarry fullAdder(int first, int second, int late) {
    SumAndCarry pair = halfAdder(first, second);
    SumAndCarry all = halfAdder(pair.sum, late);
    return new SumAndCarry(all.sum, gates.or(pair.carry, all.carry));
  }

  private SumAndCarry halfAdder(int first, int second) {
    int both = gates.and(first, second);
    return new SumAndCarry(gates.and(Aig.not(both), gates.or(first, second)), both);
  }

  /**
   * The sum of two words of one width and a carry, in the structure that meets the required times.
   */
  public int[] add(
      int[] left, int[] right, int carry, int[] requiredTimes, Architecture architecture) {
    return switch (architecture) {
      case RIPPLE -> Arrays.copyOf(ripple(left, right, carry), left.length);
      case CARRY_SELECT -> carrySelect(left, right, carry);
      case LOOKAHEAD -> prefix(left, right, carry, new int[left.length]);
      case ANY, BOOTH, NON_BOOTH ->
          Arrays.stream(requiredTimes)
                  .allMatch(requiredTime -> requiredTime >= TimedAig.UNCONSTRAINED)
              ? add(left, right, carry, requiredTimes, Architecture.RIPPLE)
              : prefix(left, right, carry, requiredTimes);
    };
  }

  /** A word, or its two's complement if {@code negate} is true. */
  int[] negateIf(int negate, int[] word, int requiredTime) {
    int[] lowerSet =
        PrefixGraph.carries(
            gates,
            word,
            TimedAig.filled(word.length, Aig.TRUE),
            TimedAig.filled(word.length, requiredTime - XOR_DELAY - 1));
    int[] result = word.clone();
    for (int bit = 1; bit < word.length; bit++) {
      result[bit] = gates.xor(word[bit], gates.and(negate, lowerSet[bit - 1]));
    }
    return result;
  }

  /** Whether {@code left < right}, for words of one width. */
  public int less(int[] left, int[] right, boolean signed, int requiredTime) {
    int width = left.length;
    int[] generate = new int[width];
    int[] propagate = new int[width];
    for (int bit = 0; bit < width; bit++) {
      boolean isSign = signed && bit == width - 1;
      setColumn(
          Aig.notIf(left[bit], !isSign), Aig.notIf(right[bit], isSign), bit, generate, propagate);
    }
    int[] requiredTimes = TimedAig.filled(width, TimedAig.UNUSED);
    requiredTimes[width - 1] = Math.min(requiredTime, TimedAig.UNCONSTRAINED);
    return PrefixGraph.carries(gates, generate, propagate, requiredTimes)[width - 1];
  }

  private void setColumn(int first, int second, int column, int[] generate, int[] propagate) {
    generate[column] = gates.and(first, second);
    propagate[column] = gates.or(first, second);
  }

  /** The sum with its carry out on top. */
  private int[] ripple(int[] left, int[] right, int carryIn) {
    int[] sum = new int[left.length + 1];
    sum[0] = carryIn;
    for (int bit = 0; bit < left.length; bit++) {
      SumAndCarry column = fullAdder(left[bit], right[bit], sum[bit]);
      sum[bit] = column.sum;
      sum[bit + 1] = column.carry;
    }
    return sum;
  }

  /** Blocks grow by a bit each, so that both their sums are ready when the carry comes. */
  private int[] carrySelect(int[] left, int[] right, int carryIn) {
    int[] sum = new int[left.length + 1];
    sum[0] = carryIn;
    for (int from = 0, size = 2; from < left.length; from += size++) {
      int[] first = Arrays.copyOfRange(left, from, Math.min(from + size, left.length));
      int[] second = Arrays.copyOfRange(right, from, from + first.length);
      int[] block =
          gates.mux(sum[from], ripple(first, second, Aig.TRUE), ripple(first, second, Aig.FALSE));
      System.arraycopy(block, 0, sum, from, block.length);
    }
    return Arrays.copyOf(sum, left.length);
  }

  /** Column 0 of the prefix graph is the carry in, so that its carries line up with the sums. */
  private int[] prefix(int[] left, int[] right, int carryIn, int[] requiredTimes) {
    int width = left.length;
    int[] generate = new int[width];
    int[] propagate = new int[width];
    int[] carryRequiredTimes = new int[width];
    for (int bit = 0; bit < width; bit++) {
      if (bit + 1 < width) {
        setColumn(left[bit], right[bit], bit + 1, generate, propagate);
      }
      carryRequiredTimes[bit] =
          requiredTimes[bit] == TimedAig.UNUSED ? TimedAig.UNUSED : requiredTimes[bit] - XOR_DELAY;
    }
    int[] carries = carriesFrom(carryIn, generate, propagate, carryRequiredTimes);
    int[] sum = new int[width];
    Arrays.setAll(sum, bit -> fullAdder(left[bit], right[bit], carries[bit]).sum);
    return sum;
  }

  /** Columns whose carry in is a constant take no place in the prefix graph. */
  private int[] carriesFrom(int carryIn, int[] generate, int[] propagate, int[] requiredTimes) {
    int width = generate.length;
    int[] carries = new int[width];
    int first = 0;
    int carry = carryIn;
    while (carry <= Aig.TRUE && first + 1 < width) {
      carries[first++] = carry;
      carry = carry == Aig.TRUE ? propagate[first] : generate[first];
    }
    generate[first] = carry;
    int[] rest =
        PrefixGraph.carries(
            gates,
            Arrays.copyOfRange(generate, first, width),
            Arrays.copyOfRange(propagate, first, width),
            Arrays.copyOfRange(requiredTimes, first, width));
    System.arraycopy(rest, 0, carries, first, rest.length);
    return carries;
  }
}
