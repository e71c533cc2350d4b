package synth.frontend.vhdl.value;

import java.math.BigInteger;
import synth.ir.Net;
import synth.ir.Value;

/** Bits read as a number. */
public record IntegerOperand(Value bits, boolean signed) {
  /** A constant in the fewest bits. */
  public static IntegerOperand of(long number) {
    int magnitude = Layout.Scalar.magnitudeBits(number);
    return new IntegerOperand(
        Value.constant(number, number < 0 ? magnitude + 1 : Math.max(1, magnitude)), number < 0);
  }

  public int width() {
    return bits.width();
  }

  public boolean isKnown() {
    return bits.isKnown();
  }

  /** The number that known bits stand for, modulo 2^64. */
  public long toLong() {
    long number = signed && width() > 0 && bits.msb() == Net.ONE ? -1 : 0;
    for (int bit = width() - 1; bit >= 0; bit--) {
      number = (number << 1) | bits.get(bit);
    }
    return number;
  }

  /** The low bits of the number, extended as need be. */
  public Value resize(int newWidth) {
    return bits.resize(newWidth, signed);
  }

  /** The net that is 1 if the number is negative. */
  public int sign() {
    return signed && width() > 0 ? bits.msb() : Net.ZERO;
  }

  /** The bits needed to hold the number with a sign. */
  public int signedWidth() {
    return signed ? width() : width() + 1;
  }

  /** The same number without the top bits that only extend it. */
  public IntegerOperand trimmed() {
    boolean negative = sign() != Net.ZERO;
    int kept = width();
    while (kept > 1 && bits.get(kept - 1) == (negative ? bits.get(kept - 2) : Net.ZERO)) {
      kept--;
    }
    return kept == width() && negative == signed
        ? this
        : new IntegerOperand(bits.slice(0, kept), negative);
  }

  /** The least number that the constant bits allow. */
  public BigInteger minimum() {
    return extreme(false);
  }

  public BigInteger maximum() {
    return extreme(true);
  }

  private BigInteger extreme(boolean largest) {
    return Value.generate(
            width(),
            bit ->
                Net.isKnown(bits.get(bit))
                    ? bits.get(bit)
                    : Net.of(largest != (signed && bit == width() - 1)))
        .toBigInteger(signed);
  }
}
