package synth.passes.datapath.arithmetic;

import java.math.BigInteger;
import java.util.List;

/** The integers from {@code min} to {@code max}. */
public record Interval(BigInteger min, BigInteger max) {
  public static Interval of(BigInteger number) {
    return new Interval(number, number);
  }

  /** All numbers of some width. */
  public static Interval ofWidth(int width, boolean signed) {
    BigInteger min = signed ? BigInteger.ONE.shiftLeft(width - 1).negate() : BigInteger.ZERO;
    return new Interval(min, min.add(BigInteger.ONE.shiftLeft(width)).subtract(BigInteger.ONE));
  }

  public Interval plus(Interval other) {
    return new Interval(min.add(other.min), max.add(other.max));
  }

  public Interval negate() {
    return new Interval(max.negate(), min.negate());
  }

  public Interval times(Interval other) {
    List<BigInteger> corners =
        List.of(
            min.multiply(other.min),
            min.multiply(other.max),
            max.multiply(other.min),
            max.multiply(other.max));
    return new Interval(
        corners.stream().reduce(BigInteger::min).orElseThrow(),
        corners.stream().reduce(BigInteger::max).orElseThrow());
  }

  public boolean contains(Interval other) {
    return min.compareTo(other.min) <= 0 && max.compareTo(other.max) >= 0;
  }

  /** The largest absolute value. */
  public BigInteger magnitude() {
    return min.abs().max(max.abs());
  }

  /** Whether the numbers need a sign. */
  public boolean isSigned() {
    return min.signum() < 0;
  }

  /** The bits that hold every number, with the sign if one is needed. */
  public int width() {
    return isSigned() ? Math.max(min.bitLength(), max.bitLength()) + 1 : max.bitLength();
  }
}
