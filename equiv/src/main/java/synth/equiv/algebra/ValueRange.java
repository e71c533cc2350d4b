package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The integers from {@code min} to {@code max}. The optimiser has intervals of its own. */
record ValueRange(BigInteger min, BigInteger max) {
  static final ValueRange ZERO = of(BigInteger.ZERO);

  static ValueRange of(BigInteger value) {
    return new ValueRange(value, value);
  }

  /** The values of a word, which has at least one bit if it is signed. */
  static ValueRange ofWord(int width, boolean signed) {
    BigInteger min = signed ? BigInteger.ONE.shiftLeft(width - 1).negate() : BigInteger.ZERO;
    return new ValueRange(min, min.add(BigInteger.ONE.shiftLeft(width)).subtract(BigInteger.ONE));
  }

  /** The values of a term whose variables are 0 or 1. */
  static ValueRange ofTerm(BigInteger coefficient) {
    return new ValueRange(coefficient.min(BigInteger.ZERO), coefficient.max(BigInteger.ZERO));
  }

  ValueRange plus(ValueRange other) {
    return new ValueRange(min.add(other.min), max.add(other.max));
  }

  ValueRange times(ValueRange other) {
    List<BigInteger> corners =
        List.of(
            min.multiply(other.min),
            min.multiply(other.max),
            max.multiply(other.min),
            max.multiply(other.max));
    return new ValueRange(
        corners.stream().reduce(BigInteger::min).orElseThrow(),
        corners.stream().reduce(BigInteger::max).orElseThrow());
  }

  /** The least range that holds both. */
  ValueRange hull(ValueRange other) {
    return new ValueRange(min.min(other.min), max.max(other.max));
  }

  BigInteger span() {
    return max.subtract(min);
  }

  boolean contains(ValueRange other) {
    return min.compareTo(other.min) <= 0 && max.compareTo(other.max) >= 0;
  }

  /** The integers that are less than 2^width away from every one of these. */
  ValueRange nearerThan(int width) {
    BigInteger distance = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
    return new ValueRange(max.subtract(distance), min.add(distance));
  }

  /** The least multiple of 2^width that moves this range into another, if any does. */
  Optional<BigInteger> offsetInto(ValueRange other, int width) {
    BigInteger offset = min.subtract(other.min).shiftRight(width).shiftLeft(width).negate();
    return other.contains(plus(of(offset))) ? Optional.of(offset) : Optional.empty();
  }
}
