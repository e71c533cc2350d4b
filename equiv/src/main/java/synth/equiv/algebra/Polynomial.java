package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A polynomial over variables that are 0 or 1, with coefficients modulo 2^width. Two polynomials
 * have the same values exactly if they have the same terms.
 */
final class Polynomial {
  private final int width;
  private final BigInteger mask;
  private final Map<Monomial, BigInteger> terms = new HashMap<>();

  Polynomial(int width) {
    this.width = width;
    mask = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  int size() {
    return terms.size();
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  void forEach(BiConsumer<Monomial, BigInteger> action) {
    terms.forEach(action);
  }

  void add(Monomial monomial, BigInteger coefficient) {
    terms.compute(
        monomial,
        (key, old) -> {
          BigInteger sum = (old == null ? coefficient : old.add(coefficient)).and(mask);
          return sum.signum() == 0 ? null : sum;
        });
  }

  void add(Polynomial other, BigInteger factor) {
    other.forEach((monomial, coefficient) -> add(monomial, coefficient.multiply(factor)));
  }

  Polynomial times(BigInteger factor) {
    Polynomial product = new Polynomial(width);
    product.add(this, factor);
    return product;
  }

  Polynomial times(Polynomial other) {
    Polynomial product = new Polynomial(width);
    forEach(
        (left, factor) ->
            other.forEach(
                (right, scale) -> product.add(left.times(right), factor.multiply(scale))));
    return product;
  }

  /** Half of this polynomial, with each coefficient read as the one nearest to zero. */
  Polynomial halved() {
    Polynomial half = new Polynomial(width);
    forEach(
        (monomial, coefficient) -> half.add(monomial, nearestToZero(coefficient).shiftRight(1)));
    return half;
  }

  boolean sameAs(Polynomial other) {
    return terms.equals(other.terms);
  }

  /**
   * The exact value, in a wider ring, of a word that this polynomial gives modulo 2^width. There is
   * one if some congruent polynomial provably stays within the word's range.
   */
  Optional<Polynomial> exactValue(boolean signed, int widerWidth) {
    Polynomial exact = new Polynomial(widerWidth);
    BigInteger least = BigInteger.ZERO;
    BigInteger span = BigInteger.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : terms.entrySet()) {
      if (!term.getKey().equals(Monomial.ONE)) {
        BigInteger coefficient = nearestToZero(term.getValue());
        if (!signed && term.getValue().getLowestSetBit() == width - 1) {
          coefficient = term.getValue();
        }
        exact.add(term.getKey(), coefficient);
        least = least.add(coefficient.min(BigInteger.ZERO));
        span = span.add(coefficient.abs());
      }
    }
    BigInteger floor = signed ? BigInteger.ONE.shiftLeft(width - 1).negate() : BigInteger.ZERO;
    BigInteger constant = terms.getOrDefault(Monomial.ONE, BigInteger.ZERO);
    BigInteger headroom = constant.add(least).subtract(floor).and(mask);
    exact.add(Monomial.ONE, floor.add(headroom).subtract(least));
    return headroom.add(span).compareTo(mask) <= 0 ? Optional.of(exact) : Optional.empty();
  }

  private BigInteger nearestToZero(BigInteger coefficient) {
    return coefficient.testBit(width - 1)
        ? coefficient.subtract(BigInteger.ONE.shiftLeft(width))
        : coefficient;
  }
}
