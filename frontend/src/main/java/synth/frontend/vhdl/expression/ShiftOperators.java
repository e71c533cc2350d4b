package synth.frontend.vhdl.expression;

import java.math.BigInteger;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Value;

/** Shifts and rotations by counts that may vary, and may be negative to go the other way. */
record ShiftOperators(IntegerArithmetic numbers) {
  /** The operators as they are for {@code bit_vector}, where {@code sla} repeats the right bit. */
  Value predefined(String operator, Value bits, IntegerOperand count) {
    if (bits.width() == 0) {
      return bits;
    }
    boolean arithmetic = operator.endsWith("a");
    return operator.startsWith("ro")
        ? rotate(operator.equals("rol"), bits, count)
        : shift(operator.charAt(1) == 'l', bits, count, arithmetic, arithmetic);
  }

  /** Shifts in zeros, or repeats the bit at the end that is vacated. */
  Value shift(
      boolean left, Value bits, IntegerOperand count, boolean repeatsLeft, boolean repeatsRight) {
    Value magnitude = count.bits().slice(0, count.signedWidth() - 1);
    Value forward = oneWay(left, bits, magnitude, left ? repeatsRight : repeatsLeft);
    if (count.sign() == Net.ZERO) {
      return forward;
    }
    Value backward =
        oneWay(
            !left, bits, numbers.circuit().negate(count.bits()), left ? repeatsLeft : repeatsRight);
    return numbers.circuit().mux(count.sign(), backward, forward);
  }

  private Value oneWay(boolean left, Value bits, Value amount, boolean repeats) {
    if (amount.isKnown()) {
      int distance = amount.toBigInteger(false).min(BigInteger.valueOf(bits.width())).intValue();
      int fill = !repeats || bits.width() == 0 ? Net.ZERO : left ? bits.get(0) : bits.msb();
      return left
          ? Value.filled(fill, distance).append(bits.slice(0, bits.width() - distance))
          : bits.slice(distance, bits.width() - distance).append(Value.filled(fill, distance));
    }
    Circuit circuit = numbers.circuit();
    Value plain = StdLogic.plain(bits);
    if (left && repeats) {
      return circuit.shift(Operator.Shift.Kind.SIGNED_RIGHT, plain.reverse(), amount).reverse();
    }
    return circuit.shift(
        left
            ? Operator.Shift.Kind.LEFT
            : repeats ? Operator.Shift.Kind.SIGNED_RIGHT : Operator.Shift.Kind.RIGHT,
        plain,
        amount);
  }

  /** One stage for each bit of the count. */
  Value rotate(boolean left, Value bits, IntegerOperand count) {
    int width = bits.width();
    if (width <= 1) {
      return bits;
    }
    IntegerOperand length = IntegerOperand.of(width);
    IntegerOperand reduced =
        count.signed() || count.width() > length.width() ? numbers.modulo(count, length) : count;
    Value result = bits;
    for (int stage = 0; stage < reduced.width(); stage++) {
      Value before = result;
      long step = left ? -1L << stage : 1L << stage;
      result =
          numbers
              .circuit()
              .mux(
                  reduced.bits().get(stage),
                  Value.generate(width, bit -> before.get(Math.floorMod(bit + step, width))),
                  before);
    }
    return result;
  }
}
