package synth.passes.infer.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import synth.ir.Operator;
import synth.ir.Value;
import synth.logic.aig.Aig;

/**
 * The plainest correct gates for each operator: ripple carries, long multiplication and long
 * division. It serves reasoning about the source, and shares nothing with the optimiser's
 * generators, so that a faulty generator cannot prove itself.
 */
public final class PlainLowering {
  private final Aig aig;
  private final IntUnaryOperator literalOfNet;
  private final IntSupplier free;

  private PlainLowering(Aig aig, IntUnaryOperator literalOfNet, IntSupplier free) {
    this.aig = aig;
    this.literalOfNet = literalOfNet;
    this.free = free;
  }

  /**
   * The literals of an operator's output bits, least significant first.
   *
   * @param literalOfNet gives the literal of each net that is read, constants and X included
   * @param free gives a literal for each bit of an undefined result
   */
  public static int[] lower(
      Aig aig, Operator operator, IntUnaryOperator literalOfNet, IntSupplier free) {
    return new PlainLowering(aig, literalOfNet, free).lower(operator);
  }

  private int[] lower(Operator operator) {
    return operator.accept(
        new Operator.Visitor<int[]>() {
          @Override
          public int[] visit(Operator.Not not) {
            return inverted(read(not.operand()), Aig.TRUE);
          }

          @Override
          public int[] visit(Operator.Bitwise bitwise) {
            int[] left = read(bitwise.left());
            int[] right = read(bitwise.right());
            return bits(left.length, bit -> gate(bitwise.gate(), left[bit], right[bit]));
          }

          @Override
          public int[] visit(Operator.Reduce reduce) {
            return new int[] {reduce(reduce.gate(), read(reduce.operand()))};
          }

          @Override
          public int[] visit(Operator.Mux mux) {
            int select = literalOfNet.applyAsInt(mux.select());
            return mux(select, read(mux.whenTrue()), read(mux.whenFalse()));
          }

          @Override
          public int[] visit(Operator.MemoryRead read) {
            return bits(read.width(), bit -> free.getAsInt());
          }

          @Override
          public int[] visit(Operator.Choice choice) {
            return choice(choice);
          }

          @Override
          public int[] visit(Operator.Select select) {
            return select(read(select.index()), select.options());
          }

          @Override
          public int[] visit(Operator.Compare compare) {
            return new int[] {
              compare(compare.relation(), read(compare.left()), read(compare.right()))
            };
          }

          @Override
          public int[] visit(Operator.Arithmetic arithmetic) {
            return arithmetic(arithmetic.kind(), read(arithmetic.left()), read(arithmetic.right()));
          }

          @Override
          public int[] visit(Operator.Shift shift) {
            return shift(shift.kind(), read(shift.operand()), read(shift.amount()));
          }
        });
  }

  private int gate(Operator.Gate gate, int left, int right) {
    return switch (gate) {
      case AND -> aig.and(left, right);
      case OR -> aig.or(left, right);
      case XOR -> aig.xor(left, right);
    };
  }

  private int reduce(Operator.Gate gate, int[] operand) {
    int result = gate == Operator.Gate.AND ? Aig.TRUE : Aig.FALSE;
    for (int literal : operand) {
      result = gate(gate, result, literal);
    }
    return result;
  }

  private int[] mux(int select, int[] whenTrue, int[] whenFalse) {
    return bits(whenTrue.length, bit -> aig.mux(select, whenTrue[bit], whenFalse[bit]));
  }

  private int[] choice(Operator.Choice choice) {
    int[] selects = read(choice.selects());
    int none = Aig.not(reduce(Operator.Gate.OR, selects));
    int[] result = masked(read(choice.otherwise()), none);
    for (int i = 0; i < selects.length; i++) {
      int[] option = masked(read(choice.options().get(i)), selects[i]);
      Arrays.setAll(result, bit -> aig.or(result[bit], option[bit]));
    }
    return result;
  }

  /** A tree of multiplexers that halves the options with each bit of the index. */
  private int[] select(int[] index, List<Value> options) {
    int[][] level = options.stream().map(this::read).toArray(int[][]::new);
    boolean overruns = index.length >= Integer.SIZE - 1 || level.length < 1 << index.length;
    int[] undefined = overruns ? undefined(level[0].length) : new int[0];
    int count = level.length;
    for (int select : index) {
      for (int i = 0; i < count; i += 2) {
        int[] odd = i + 1 < count ? level[i + 1] : undefined;
        level[i / 2] = odd.length == 0 ? level[i] : mux(select, odd, level[i]);
      }
      count = (count + 1) / 2;
    }
    return level[0];
  }

  private int compare(Operator.Compare.Relation relation, int[] left, int[] right) {
    if (relation == Operator.Compare.Relation.EQUAL) {
      int[] differences = bits(left.length, bit -> aig.xor(left[bit], right[bit]));
      return Aig.not(reduce(Operator.Gate.OR, differences));
    }
    int less = Aig.FALSE;
    for (int bit = 0; bit < left.length; bit++) {
      boolean isSign = relation == Operator.Compare.Relation.SIGNED_LESS && bit == left.length - 1;
      less = aig.mux(aig.xor(left[bit], right[bit]), isSign ? left[bit] : right[bit], less);
    }
    return less;
  }

  private int[] arithmetic(Operator.Arithmetic.Kind kind, int[] left, int[] right) {
    return switch (kind) {
      case ADD -> add(left, right, Aig.FALSE);
      case SUBTRACT -> add(left, inverted(right, Aig.TRUE), Aig.TRUE);
      case MULTIPLY -> multiply(left, right);
      case DIVIDE -> unlessZero(right, divide(left, right).quotient);
      case REMAINDER -> unlessZero(right, divide(left, right).remainder);
      case SIGNED_DIVIDE -> {
        int[] quotient = divide(magnitude(left), magnitude(right)).quotient;
        yield unlessZero(right, negated(quotient, aig.xor(sign(left), sign(right))));
      }
      case SIGNED_REMAINDER -> {
        int[] remainder = divide(magnitude(left), magnitude(right)).remainder;
        yield unlessZero(right, negated(remainder, sign(left)));
      }
    };
  }

  private int[] add(int[] left, int[] right, int carryIn) {
    int[] sum = new int[left.length];
    int carry = carryIn;
    for (int bit = 0; bit < sum.length; bit++) {
      int differ = aig.xor(left[bit], right[bit]);
      sum[bit] = aig.xor(differ, carry);
      carry = aig.or(aig.and(left[bit], right[bit]), aig.and(differ, carry));
    }
    return sum;
  }

  private int[] multiply(int[] left, int[] right) {
    int[] product = new int[left.length];
    for (int row = 0; row < right.length; row++) {
      if (right[row] != Aig.FALSE) {
        product = add(product, masked(shifted(left, row, Aig.FALSE), right[row]), Aig.FALSE);
      }
    }
    return product;
  }

  /** The two results of long division. */
  private static final class Division {
    final int[] quotient;
    int[] remainder;

    Division(int width) {
      quotient = new int[width];
      remainder = new int[width];
    }
  }

  /**
   * After k steps the remainder has k bits, so the divisor fits only if it has no more. Being less
   * than the divisor, the remainder is no wider than that either.
   */
  private Division divide(int[] dividend, int[] divisor) {
    int width = dividend.length;
    int divisorWidth = width;
    while (divisorWidth > 0 && divisor[divisorWidth - 1] == Aig.FALSE) {
      divisorWidth--;
    }
    Division result = new Division(width);
    for (int steps = 1; steps <= width; steps++) {
      int[] partial = shifted(Arrays.copyOf(result.remainder, steps + 1), 1, Aig.FALSE);
      partial[0] = dividend[width - steps];
      int[] low = Arrays.copyOf(Arrays.copyOf(divisor, steps), steps + 1);
      int[] difference = add(partial, inverted(low, Aig.TRUE), Aig.TRUE);
      int tooWide = reduce(Operator.Gate.OR, Arrays.copyOfRange(divisor, steps, width));
      int fits = Aig.not(aig.or(tooWide, difference[steps]));
      result.quotient[width - steps] = fits;
      result.remainder = mux(fits, Arrays.copyOf(difference, steps), partial);
      Arrays.fill(result.remainder, Math.min(steps, divisorWidth), steps, Aig.FALSE);
    }
    return result;
  }

  private int[] unlessZero(int[] divisor, int[] result) {
    int defined = reduce(Operator.Gate.OR, divisor);
    return defined == Aig.TRUE ? result : mux(defined, result, undefined(result.length));
  }

  private int[] magnitude(int[] operand) {
    int width = operand.length;
    while (width > 1 && operand[width - 1] == operand[width - 2]) {
      width--;
    }
    return Arrays.copyOf(negated(Arrays.copyOf(operand, width), sign(operand)), operand.length);
  }

  private int[] negated(int[] operand, int when) {
    return add(inverted(operand, when), new int[operand.length], when);
  }

  private int[] shift(Operator.Shift.Kind kind, int[] operand, int[] amount) {
    int fill = kind == Operator.Shift.Kind.SIGNED_RIGHT ? sign(operand) : Aig.FALSE;
    int[] result = operand;
    for (int bit = 0; bit < amount.length; bit++) {
      int distance = bit < Integer.SIZE - 2 ? Math.min(1 << bit, operand.length) : operand.length;
      int[] moved = shifted(result, kind == Operator.Shift.Kind.LEFT ? distance : -distance, fill);
      result = mux(amount[bit], moved, result);
    }
    return result;
  }

  private static int[] shifted(int[] operand, int leftBy, int fill) {
    int width = operand.length;
    return bits(width, bit -> bit >= leftBy && bit - leftBy < width ? operand[bit - leftBy] : fill);
  }

  private static int sign(int[] operand) {
    return operand.length == 0 ? Aig.FALSE : operand[operand.length - 1];
  }

  private int[] inverted(int[] operand, int when) {
    return bits(operand.length, bit -> aig.xor(operand[bit], when));
  }

  private int[] masked(int[] operand, int mask) {
    return bits(operand.length, bit -> aig.and(operand[bit], mask));
  }

  private int[] undefined(int width) {
    return bits(width, bit -> free.getAsInt());
  }

  private int[] read(Value value) {
    return bits(value.width(), bit -> literalOfNet.applyAsInt(value.get(bit)));
  }

  private static int[] bits(int width, IntUnaryOperator literalAt) {
    int[] literals = new int[width];
    Arrays.setAll(literals, literalAt);
    return literals;
  }
}
