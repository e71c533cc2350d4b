package synth.frontend.verilog.value;

import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Value;

/** Raises a base to a power, modulo two to the base's width, by squaring and multiplying. */
public record Exponentiation(Circuit circuit, Value base, boolean baseSigned) {
  public Value raise(Value exponent, boolean exponentSigned) {
    int width = base.width();
    if ((base.isConstant() && base.hasUnknown())
        || (exponent.isConstant() && exponent.hasUnknown())) {
      return Value.filled(Net.X, width);
    } else if (!exponentSigned || exponent.msb() == Net.ZERO) {
      return natural(exponent);
    }
    Value inverse = negative(exponent.get(0));
    return exponent.msb() == Net.ONE
        ? inverse
        : circuit.mux(exponent.msb(), inverse, natural(exponent.slice(0, exponent.width() - 1)));
  }

  private Value constant(long number) {
    return Value.constant(number, base.width());
  }

  private Value natural(Value exponent) {
    int width = base.width();
    if (base.isKnown() && base.toBigInteger(false).bitCount() == 1) {
      int shift = base.toBigInteger(false).getLowestSetBit();
      int wide = exponent.width() + Integer.SIZE - Integer.numberOfLeadingZeros(shift);
      Value amount =
          shift == 1
              ? exponent
              : circuit.product(exponent.resize(wide, false), Value.constant(shift, wide));
      return circuit.shift(Operator.Shift.Kind.LEFT, constant(1), amount);
    }
    int used = Math.min(exponent.width(), width);
    int top = used;
    while (top > 0 && exponent.get(top - 1) == Net.ZERO) {
      top--;
    }
    Value result = constant(1);
    Value square = base;
    for (int bit = 0; bit < top; bit++) {
      square = bit == 0 ? base : circuit.product(square, square);
      Value factor = circuit.mux(exponent.get(bit), square, constant(1));
      result =
          result.equals(constant(1))
              ? factor
              : factor.equals(constant(1)) ? result : circuit.product(result, factor);
    }
    // Squared as often as it has bits, an odd base has become 1 and an even one 0.
    int vanishes =
        circuit.and(
            circuit.any(exponent.slice(used, exponent.width() - used)), circuit.not(base.get(0)));
    return circuit.mux(vanishes, constant(0), result);
  }

  /** Only 1 and -1 have a reciprocal among the integers, and 0 has none at all. */
  private Value negative(int odd) {
    Value rest = circuit.mux(circuit.any(base), constant(0), Value.filled(Net.X, base.width()));
    Value unlessMinusOne = circuit.mux(circuit.equal(base, 1), constant(1), rest);
    return circuit.mux(
        baseSigned ? circuit.all(base) : Net.ZERO,
        circuit.mux(odd, constant(-1), constant(1)),
        unlessMinusOne);
  }
}
