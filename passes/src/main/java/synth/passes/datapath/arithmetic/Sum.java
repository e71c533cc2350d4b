package synth.passes.datapath.arithmetic;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import synth.ir.Net;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;

/**
 * A sum of products modulo 2^width.
 *
 * @param adder the structure that the source asks of the final adder
 */
public record Sum(int width, List<Term> terms, Architecture adder) {
  /** The factor that a term lacks. */
  public static final IntegerWord ONE = new IntegerWord(Value.of(Net.ONE), false);

  /**
   * {@code coefficient * left * right}; a constant has {@link #ONE} for both factors, and a linear
   * term for the right one.
   */
  public record Term(
      BigInteger coefficient, IntegerWord left, IntegerWord right, Architecture multiplier) {
    /** A term in normal form: constant factors and trailing zeros go into the coefficient. */
    public static Term of(
        BigInteger coefficient, IntegerWord left, IntegerWord right, Architecture multiplier) {
      BigInteger scale = coefficient.multiply(scaleOf(left)).multiply(scaleOf(right));
      return left.bits().isKnown()
          ? new Term(scale, unscaled(right), ONE, multiplier)
          : new Term(scale, unscaled(left), unscaled(right), multiplier);
    }

    private static BigInteger scaleOf(IntegerWord factor) {
      return factor.bits().isKnown()
          ? factor.bits().toBigInteger(factor.signed())
          : BigInteger.ONE.shiftLeft(factor.trailingZeros());
    }

    private static IntegerWord unscaled(IntegerWord factor) {
      return factor.bits().isKnown() ? ONE : factor.dropLow(factor.trailingZeros());
    }

    public boolean isConstant() {
      return left.equals(ONE);
    }

    public boolean isProduct() {
      return !right.equals(ONE);
    }

    public Term times(BigInteger factor) {
      return new Term(coefficient.multiply(factor), left, right, multiplier);
    }

    /** A product without one of its factors. */
    Term without(IntegerWord factor) {
      return new Term(coefficient, left.equals(factor) ? right : left, ONE, multiplier);
    }

    Term shiftedRight(int places) {
      return new Term(coefficient.shiftRight(places), left, right, multiplier);
    }

    public Interval range() {
      return Interval.of(coefficient).times(left.range()).times(right.range());
    }
  }

  /** Bounds on the total before it is truncated. */
  public Interval range() {
    return terms.stream().map(Term::range).reduce(Interval.of(BigInteger.ZERO), Interval::plus);
  }

  /** The terms that are multiples of some operands. */
  public Sum linearIn(Set<IntegerWord> operands) {
    return new Sum(
        width,
        terms.stream().filter(t -> !t.isProduct() && operands.contains(t.left)).toList(),
        adder);
  }

  /** The same sum over other bits. */
  public Sum map(IntUnaryOperator change) {
    return new Sum(
        width,
        terms.stream()
            .map(t -> Term.of(t.coefficient, t.left.map(change), t.right.map(change), t.multiplier))
            .toList(),
        adder);
  }
}
