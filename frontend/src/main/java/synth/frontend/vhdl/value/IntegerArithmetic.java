package synth.frontend.vhdl.value;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;

/**
 * Exact arithmetic on operands: each result is just wide enough for every value that the operands'
 * bits allow. It remembers how sums were made, so that an index or the bounds of a slice can be
 * recognised as a linear function of a variable.
 */
public final class IntegerArithmetic {
  private static final int MAX_LINEAR_DEPTH = 12;
  private static final int WIDEST_INDEX = 40;

  /** The key of a linear form's constant term. */
  private static final int CONSTANT_TERM = Net.ONE;

  /** How a result was made; if not {@code exact}, it may have wrapped. */
  private record Recipe(
      Arithmetic.Kind kind, IntegerOperand left, IntegerOperand right, boolean exact) {}

  private final Circuit circuit;
  private final Map<IntegerOperand, Recipe> recipes = new HashMap<>();
  private Arithmetic.Architecture architecture = Arithmetic.Architecture.ANY;

  public IntegerArithmetic(Circuit circuit) {
    this.circuit = circuit;
  }

  public Circuit circuit() {
    return circuit;
  }

  /** The structure that arithmetic cells ask for from now on. */
  public void setArchitecture(Arithmetic.Architecture wanted) {
    architecture = wanted;
  }

  public IntegerOperand add(IntegerOperand left, IntegerOperand right) {
    return exact(
        Arithmetic.Kind.ADD,
        left,
        right,
        left.minimum().add(right.minimum()),
        left.maximum().add(right.maximum()));
  }

  public IntegerOperand subtract(IntegerOperand left, IntegerOperand right) {
    return exact(
        Arithmetic.Kind.SUBTRACT,
        left,
        right,
        left.minimum().subtract(right.maximum()),
        left.maximum().subtract(right.minimum()));
  }

  public IntegerOperand multiply(IntegerOperand left, IntegerOperand right) {
    List<BigInteger> corners =
        Stream.of(left.minimum(), left.maximum())
            .flatMap(
                factor ->
                    Stream.of(factor.multiply(right.minimum()), factor.multiply(right.maximum())))
            .toList();
    return exact(
        Arithmetic.Kind.MULTIPLY, left, right, Collections.min(corners), Collections.max(corners));
  }

  /** The low bits of a sum, a difference or a product. */
  public Value wrapped(Arithmetic.Kind kind, IntegerOperand left, IntegerOperand right, int width) {
    Value bits = cell(kind, left, right, width);
    if (!bits.isConstant()
        && !bits.equals(left.resize(width))
        && !bits.equals(right.resize(width))) {
      recipes.putIfAbsent(
          new IntegerOperand(bits, false).trimmed(), new Recipe(kind, left, right, false));
    }
    return bits;
  }

  /** Notes that a result was cut to fit a subtype, which a slice's length is judged without. */
  public void noteWrapped(IntegerOperand cut, IntegerOperand whole) {
    if (recipes.containsKey(whole.trimmed()) && !cut.bits().isConstant()) {
      recipes.putIfAbsent(cut, new Recipe(Arithmetic.Kind.ADD, whole, IntegerOperand.of(0), false));
    }
  }

  public IntegerOperand negate(IntegerOperand operand) {
    return subtract(IntegerOperand.of(0), operand);
  }

  public IntegerOperand absolute(IntegerOperand operand) {
    return operand.sign() == Net.ZERO
        ? operand
        : new IntegerOperand(
            circuit.mux(operand.sign(), circuit.negate(operand.bits()), operand.bits()), false);
  }

  /** The quotient, rounded toward zero. */
  public IntegerOperand divide(IntegerOperand left, IntegerOperand right) {
    if (left.sign() == Net.ZERO && right.sign() == Net.ZERO) {
      int shift = exponentOfTwo(right);
      Value quotient =
          shift >= 0
              ? left.resize(left.width() + shift).slice(shift, left.width())
              : cell(Arithmetic.Kind.DIVIDE, left, right, Math.max(left.width(), right.width()));
      return new IntegerOperand(quotient.slice(0, left.width()), false);
    }
    // Only the most negative number divided by -1 needs a bit more than the dividend has.
    int width = left.signedWidth() + (left.sign() == Net.ZERO || right.sign() == Net.ZERO ? 0 : 1);
    return new IntegerOperand(
        cell(Arithmetic.Kind.SIGNED_DIVIDE, left, right, Math.max(width, right.signedWidth()))
            .slice(0, width),
        true);
  }

  /** The remainder with the dividend's sign. */
  public IntegerOperand remainder(IntegerOperand left, IntegerOperand right) {
    if (left.sign() == Net.ZERO && right.sign() == Net.ZERO) {
      int shift = exponentOfTwo(right);
      return new IntegerOperand(
          shift >= 0
              ? left.resize(shift).resize(shift + 1, false)
              : cell(Arithmetic.Kind.REMAINDER, left, right, Math.max(left.width(), right.width()))
                  .slice(0, Math.min(left.width(), right.width())),
          false);
    }
    Value bits =
        cell(
            Arithmetic.Kind.SIGNED_REMAINDER,
            left,
            right,
            Math.max(left.signedWidth(), right.signedWidth()));
    return new IntegerOperand(
        bits.slice(0, Math.min(left.signedWidth(), right.signedWidth())), true);
  }

  /** The remainder with the divisor's sign. */
  public IntegerOperand modulo(IntegerOperand left, IntegerOperand right) {
    int shift = exponentOfTwo(right);
    if (shift >= 0) {
      return new IntegerOperand(left.resize(shift).resize(shift + 1, false), false);
    }
    IntegerOperand remainder = remainder(left, right);
    int wrongSign =
        circuit.and(circuit.any(remainder.bits()), circuit.xor(left.sign(), right.sign()));
    Value correction = circuit.mux(wrongSign, right.bits(), Value.filled(Net.ZERO, right.width()));
    return new IntegerOperand(
        circuit.sum(remainder.resize(right.width()), correction), right.signed());
  }

  /** A power with an exponent that is not negative, modulo 2^width. */
  public IntegerOperand power(IntegerOperand base, IntegerOperand exponent, int width) {
    int shift = exponentOfTwo(base);
    if (shift >= 0) {
      IntegerOperand amount =
          multiply(new IntegerOperand(exponent.bits(), false), IntegerOperand.of(shift));
      int needed = amount.maximum().min(BigInteger.valueOf(width - 1L)).intValue() + 1;
      return new IntegerOperand(
          circuit.shift(Operator.Shift.Kind.LEFT, Value.constant(1, needed), amount.bits()), false);
    }
    IntegerOperand result = IntegerOperand.of(1);
    IntegerOperand square = base;
    for (int bit = 0; bit < exponent.width(); bit++) {
      square = bit == 0 ? base : limited(multiply(square, square), width);
      result =
          limited(
              multiply(result, choose(exponent.bits().get(bit), square, IntegerOperand.of(1))),
              width);
    }
    return result;
  }

  public int equal(IntegerOperand left, IntegerOperand right) {
    int width = commonWidth(left, right);
    return circuit.equal(left.resize(width), right.resize(width));
  }

  public int less(IntegerOperand left, IntegerOperand right) {
    int width = commonWidth(left, right);
    return circuit.less(left.resize(width), right.resize(width), left.signed() || right.signed());
  }

  public IntegerOperand choose(int select, IntegerOperand whenTrue, IntegerOperand whenFalse) {
    int width = commonWidth(whenTrue, whenFalse);
    return new IntegerOperand(
            circuit.mux(select, whenTrue.resize(width), whenFalse.resize(width)),
            whenTrue.signed() || whenFalse.signed())
        .trimmed();
  }

  /** The difference of two numbers, if it is constant wherever neither has wrapped. */
  public OptionalLong distance(IntegerOperand from, IntegerOperand to) {
    Map<Integer, Long> terms = new HashMap<>();
    addTerms(to, 1, terms, 0);
    addTerms(from, -1, terms, 0);
    long constant = Objects.requireNonNullElse(terms.remove(CONSTANT_TERM), 0L);
    return terms.values().stream().allMatch(weight -> weight == 0)
        ? OptionalLong.of(constant)
        : OptionalLong.empty();
  }

  /** An index rebuilt at one width, in which form a place sees through scaling and offsets. */
  public IntegerOperand asIndex(IntegerOperand index) {
    Value wide = widened(index, 0);
    return wide.equals(index.resize(WIDEST_INDEX)) ? index : new IntegerOperand(wide, true);
  }

  private Value widened(IntegerOperand number, int depth) {
    Recipe recipe = recipes.get(number.trimmed());
    return recipe == null
            || !recipe.exact()
            || depth > MAX_LINEAR_DEPTH
            || recipe.left().isKnown() == recipe.right().isKnown()
        ? number.resize(WIDEST_INDEX)
        : circuit.arithmetic(
            recipe.kind(), widened(recipe.left(), depth + 1), widened(recipe.right(), depth + 1));
  }

  /** Adds a number to a linear form, which is a weight for each net. */
  private void addTerms(IntegerOperand number, long factor, Map<Integer, Long> terms, int depth) {
    IntegerOperand trimmed = number.trimmed();
    Recipe recipe = depth > MAX_LINEAR_DEPTH ? null : recipes.get(trimmed);
    if (recipe != null && recipe.kind() != Arithmetic.Kind.MULTIPLY) {
      addTerms(recipe.left(), factor, terms, depth + 1);
      addTerms(
          recipe.right(),
          recipe.kind() == Arithmetic.Kind.ADD ? factor : -factor,
          terms,
          depth + 1);
    } else if (recipe != null && (recipe.left().isKnown() || recipe.right().isKnown())) {
      boolean leftKnown = recipe.left().isKnown();
      addTerms(
          leftKnown ? recipe.right() : recipe.left(),
          factor * (leftKnown ? recipe.left() : recipe.right()).toLong(),
          terms,
          depth + 1);
    } else {
      for (int bit = 0; bit < trimmed.width(); bit++) {
        long weight =
            trimmed.signed() && bit == trimmed.width() - 1 ? -factor << bit : factor << bit;
        if (trimmed.bits().get(bit) != Net.ZERO) {
          terms.merge(trimmed.bits().get(bit), weight, Long::sum);
        }
      }
    }
  }

  private IntegerOperand exact(
      Arithmetic.Kind kind,
      IntegerOperand left,
      IntegerOperand right,
      BigInteger least,
      BigInteger most) {
    boolean signed = least.signum() < 0;
    int width = Math.max(1, Math.max(least.bitLength(), most.bitLength()) + (signed ? 1 : 0));
    IntegerOperand result = new IntegerOperand(cell(kind, left, right, width), signed).trimmed();
    if (!result.bits().isConstant()
        && !result.equals(left.trimmed())
        && !result.equals(right.trimmed())) {
      recipes.put(result, new Recipe(kind, left, right, true));
    }
    return result;
  }

  private Value cell(Arithmetic.Kind kind, IntegerOperand left, IntegerOperand right, int width) {
    if (kind == Arithmetic.Kind.MULTIPLY
        && (exponentOfTwo(left) >= 0 || exponentOfTwo(right) >= 0)) {
      int shift = exponentOfTwo(right) >= 0 ? exponentOfTwo(right) : exponentOfTwo(left);
      return Value.filled(Net.ZERO, shift)
          .append((exponentOfTwo(right) >= 0 ? left : right).resize(width))
          .slice(0, width);
    }
    return circuit.add(new Arithmetic(kind, left.resize(width), right.resize(width), architecture));
  }

  private static IntegerOperand limited(IntegerOperand number, int width) {
    return number.signedWidth() > width ? new IntegerOperand(number.resize(width), true) : number;
  }

  private static int commonWidth(IntegerOperand left, IntegerOperand right) {
    return left.signed() == right.signed()
        ? Math.max(left.width(), right.width())
        : Math.max(left.signedWidth(), right.signedWidth());
  }

  /** The n of a constant 2^n, or -1. */
  private static int exponentOfTwo(IntegerOperand number) {
    if (!number.isKnown() || number.sign() != Net.ZERO) {
      return -1;
    }
    BigInteger value = number.bits().toBigInteger(false);
    return value.bitCount() == 1 ? value.getLowestSetBit() : -1;
  }
}
