package synth.passes.datapath.arithmetic;

import java.util.function.IntUnaryOperator;
import synth.ir.Net;
import synth.ir.Value;

/**
 * A number without its extension. Its bits are nets before lowering and literals after; 0 and 1 are
 * the constants in both.
 */
public record IntegerWord(Value bits, boolean signed) {
  /** The shortest form of a signed or unsigned number. */
  public static IntegerWord of(Value value, boolean signed) {
    boolean hasSign = signed && value.width() > 0 && value.msb() != Net.ZERO;
    int width = value.width();
    while (hasSign
        ? width > 1 && value.get(width - 1) == value.get(width - 2)
        : width > 0 && value.get(width - 1) == Net.ZERO) {
      width--;
    }
    return new IntegerWord(value.slice(0, width), hasSign);
  }

  /** The shorter reading of a value whose sign does not matter, as in modular arithmetic. */
  public static IntegerWord modular(Value value) {
    IntegerWord signed = of(value, true);
    return signed.width() < value.width() ? signed : of(value, false);
  }

  public int width() {
    return bits.width();
  }

  /** Whether a bit has a negative weight. */
  public boolean isSign(int bit) {
    return signed && bit == width() - 1;
  }

  /** The sign bit, which is 0 if there is none. */
  public int sign() {
    return signed ? bits.msb() : Net.ZERO;
  }

  /** A bit at any position, with zeros below and the sign above. */
  public int bit(int position) {
    return position < 0 ? Net.ZERO : position < width() ? bits.get(position) : sign();
  }

  public Value resize(int width) {
    return bits.resize(width, signed);
  }

  /** How many of the lowest bits are 0. */
  public int trailingZeros() {
    int zeros = 0;
    while (zeros < width() && bits.get(zeros) == Net.ZERO) {
      zeros++;
    }
    return zeros;
  }

  /** The number divided by a power of two, for at most {@link #trailingZeros} places. */
  public IntegerWord dropLow(int places) {
    return new IntegerWord(bits.slice(places, width() - places), signed);
  }

  /** The bounds that follow from the constant bits. */
  public Interval range() {
    return new Interval(bits.min(signed), bits.max(signed));
  }

  public IntegerWord map(IntUnaryOperator change) {
    return of(bits.map(change), signed);
  }
}
