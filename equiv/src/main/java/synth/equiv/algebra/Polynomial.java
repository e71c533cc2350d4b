package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A polynomial over variables that are 0 or 1, with coefficients modulo 2^width. Two polynomials
 * have the same values exactly if they have the same terms.
 */
final class Polynomial {
  /** A polynomial whose integer value is known to lie in a range. */
  record Exact(Polynomial value, ValueRange range) {}

  private final int width;
  private final BigInteger mask;
  private final Map<Monomial, BigInteger> terms = new HashMap<>();

  Polynomial(int width) {
    this.width = width;
    mask = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  static Polynomial constant(BigInteger value, int width) {
    Polynomial constant = new Polynomial(width);
    constant.add(Monomial.ONE, value);
    return constant;
  }

  /** A variable, or one minus it. */
  static Polynomial literal(int variable, boolean complemented, int width) {
    Polynomial value = constant(complemented ? BigInteger.ONE : BigInteger.ZERO, width);
    value.add(Monomial.of(variable), complemented ? BigInteger.ONE.negate() : BigInteger.ONE);
    return value;
  }

  BitSet variables() {
    BitSet variables = new BitSet();
    terms.keySet().forEach(monomial -> monomial.variables().forEach(variables::set));
    return variables;
  }

  /** The highest variable, or -1 if there is none. */
  int highestVariable() {
    return terms.keySet().stream().mapToInt(Monomial::top).max().orElse(-1);
  }

  int size() {
    return terms.size();
  }

  /** For a polynomial that is 0 or 1. */
  Polynomial complementIf(boolean isComplemented) {
    if (!isComplemented) {
      return this;
    }
    Polynomial complement = constant(BigInteger.ONE, width);
    complement.add(this, BigInteger.ONE.negate());
    return complement;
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

  /** Each coefficient, read as the one nearest to zero, divided by a power of two. */
  Polynomial shiftedRight(int places) {
    Polynomial shifted = new Polynomial(width);
    forEach(
        (monomial, coefficient) ->
            shifted.add(monomial, nearestToZero(coefficient).shiftRight(places)));
    return shifted;
  }

  boolean sameAs(Polynomial other) {
    return terms.equals(other.terms);
  }

  /**
   * The exact value, in a wider ring, of a word that this polynomial gives modulo 2^width. There is
   * one if some congruent polynomial provably stays within the word's range.
   */
  Optional<Exact> exactValue(boolean signed, int widerWidth) {
    Polynomial exact = new Polynomial(widerWidth);
    ValueRange range = ValueRange.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : terms.entrySet()) {
      boolean isTopBit = !signed && term.getValue().getLowestSetBit() == width - 1;
      BigInteger coefficient = isTopBit ? term.getValue() : nearestToZero(term.getValue());
      exact.add(term.getKey(), coefficient);
      boolean isConstant = term.getKey().equals(Monomial.ONE);
      range = range.plus(isConstant ? ValueRange.of(coefficient) : ValueRange.ofTerm(coefficient));
    }
    Optional<BigInteger> offset = range.offsetInto(ValueRange.ofWord(width, signed), width);
    if (offset.isEmpty()) {
      return Optional.empty();
    }
    exact.add(Monomial.ONE, offset.get());
    return Optional.of(new Exact(exact, range.plus(ValueRange.of(offset.get()))));
  }

  private BigInteger nearestToZero(BigInteger coefficient) {
    return coefficient.testBit(width - 1)
        ? coefficient.subtract(BigInteger.ONE.shiftLeft(width))
        : coefficient;
  }
}
