package synth.passes.word.simplify;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Operator.Compare;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.datapath.arithmetic.Interval;

/**
 * Builds operators no wider than their values need. It bounds each result from the bounds of its
 * operands, and extends the narrow result by wiring, which the next operator sees in turn.
 */
final class Narrowing {
  private final Map<IntegerWord, Interval> ranges = new HashMap<>();

  /** Adds an operator that reads no X. */
  Value add(Circuit circuit, Operator operator) {
    if (operator instanceof Arithmetic cell) {
      return VariablePower.asShift(circuit, cell, simpler -> add(circuit, simpler))
          .orElseGet(() -> cell.kind().divides() ? divide(circuit, cell) : sum(circuit, cell));
    } else if (operator instanceof Compare cell) {
      return Value.of(compare(circuit, cell));
    }
    return operator instanceof Shift cell ? shift(circuit, cell) : circuit.add(operator);
  }

  private Interval range(IntegerWord operand) {
    Interval known = ranges.get(operand);
    return known != null ? known : operand.range();
  }

  /** Extends the bits of a number that is known to lie in {@code range}. */
  private Value bounded(Value bits, Interval range, int width) {
    if (range.width() > width) {
      return bits;
    }
    IntegerWord result = IntegerWord.of(bits.slice(0, range.width()), range.isSigned());
    if (result.range().contains(range)) {
      ranges.put(result, range);
    }
    return result.resize(width);
  }

  private Value sum(Circuit circuit, Arithmetic cell) {
    IntegerWord left = IntegerWord.modular(cell.left());
    IntegerWord right = IntegerWord.modular(cell.right());
    if (cell.kind() == Kind.MULTIPLY && isPowerOfTwo(right)) {
      Value places = Value.constant(right.width() - 1, Integer.SIZE);
      return circuit.shift(Shift.Kind.LEFT, cell.left(), places);
    } else if (cell.kind() == Kind.ADD && areDisjoint(cell.left(), cell.right())) {
      return circuit.or(cell.left(), cell.right());
    }
    int untouched = right.trailingZeros();
    if (cell.kind() != Kind.MULTIPLY
        && 4 * untouched >= 3 * cell.width()
        && untouched < right.width()) {
      return aboveZeros(circuit, cell, untouched);
    }
    Interval range =
        switch (cell.kind()) {
          case ADD -> range(left).plus(range(right));
          case SUBTRACT -> range(left).plus(range(right).negate());
          default -> range(left).times(range(right));
        };
    int width = Math.min(cell.width(), range.width());
    Arithmetic narrow =
        new Arithmetic(cell.kind(), left.resize(width), right.resize(width), cell.architecture());
    return bounded(circuit.add(narrow), range, cell.width());
  }

  /** Where only the top of a word changes, the bits below stay the same nets. */
  private Value aboveZeros(Circuit circuit, Arithmetic cell, int zeros) {
    int rest = cell.width() - zeros;
    Arithmetic top =
        new Arithmetic(
            cell.kind(),
            cell.left().slice(zeros, rest),
            cell.right().slice(zeros, rest),
            cell.architecture());
    return cell.left().slice(0, zeros).append(sum(circuit, top));
  }

  private static boolean isPowerOfTwo(IntegerWord number) {
    return !number.signed()
        && number.bits().isKnown()
        && number.trailingZeros() == number.width() - 1;
  }

  private static boolean areDisjoint(Value left, Value right) {
    for (int bit = 0; bit < left.width(); bit++) {
      if (left.get(bit) != Net.ZERO && right.get(bit) != Net.ZERO) {
        return false;
      }
    }
    return true;
  }

  private Value divide(Circuit circuit, Arithmetic cell) {
    boolean signed = cell.kind().isSigned();
    IntegerWord dividend = IntegerWord.of(cell.left(), signed);
    IntegerWord divisor = IntegerWord.of(cell.right(), signed);
    boolean quotient = cell.kind().isQuotient();
    if (isPowerOfTwo(divisor)) {
      return byPowerOfTwo(circuit, dividend, divisor.width() - 1, quotient, cell.width());
    }
    Interval range = divisionRange(range(dividend), range(divisor), quotient);
    boolean negatives = dividend.signed() || divisor.signed();
    int needed =
        Math.max(range.width(), Math.max(dividend.width(), divisor.width()) + (negatives ? 1 : 0));
    int width = Math.min(cell.width(), needed);
    Kind kind = negatives ? cell.kind() : quotient ? Kind.DIVIDE : Kind.REMAINDER;
    Arithmetic narrow =
        new Arithmetic(kind, dividend.resize(width), divisor.resize(width), cell.architecture());
    return bounded(
        circuit.add(narrow).map(net -> net == Net.X ? Net.ZERO : net), range, cell.width());
  }

  /**
   * Bounds that the built divider keeps even for a divisor of zero, since later operators rely on
   * them. Only a divisor that cannot be zero therefore bounds a result more tightly than its bits.
   */
  private static Interval divisionRange(Interval dividend, Interval divisor, boolean quotient) {
    BigInteger most;
    if (divisor.min().signum() <= 0) {
      int bits = dividend.magnitude().bitLength();
      bits = quotient ? bits : Math.min(bits, divisor.magnitude().bitLength());
      return Interval.ofWidth(
          bits + (dividend.isSigned() || divisor.isSigned() ? 1 : 0),
          dividend.isSigned() || divisor.isSigned());
    } else if (quotient) {
      most = dividend.magnitude().divide(divisor.min());
    } else {
      most = dividend.magnitude().min(divisor.max().subtract(BigInteger.ONE));
    }
    return new Interval(dividend.isSigned() ? most.negate() : BigInteger.ZERO, most);
  }

  /** A shift rounds down, so a negative dividend that leaves a remainder needs a correction. */
  private Value byPowerOfTwo(
      Circuit circuit, IntegerWord dividend, int places, boolean quotient, int width) {
    Value low = Value.generate(places, dividend::bit);
    int roundsUp = circuit.and(dividend.sign(), circuit.any(low));
    if (!quotient) {
      return low.append(Value.filled(roundsUp, width - places));
    }
    Value shifted = Value.generate(width, bit -> dividend.bit(bit + places));
    Value increment = Value.of(roundsUp).resize(width, false);
    return sum(circuit, new Arithmetic(Kind.ADD, shifted, increment, Arithmetic.Architecture.ANY));
  }

  private int compare(Circuit circuit, Compare cell) {
    boolean signed = cell.relation() == Compare.Relation.SIGNED_LESS;
    Value left = cell.left();
    Value right = cell.right();
    Interval leftRange = range(IntegerWord.of(left, signed));
    Interval rightRange = range(IntegerWord.of(right, signed));
    boolean equality = cell.relation() == Compare.Relation.EQUAL;
    if (leftRange.max().compareTo(rightRange.min()) < 0) {
      return Net.of(!equality);
    } else if (leftRange.min().compareTo(rightRange.max()) > (equality ? 0 : -1)) {
      return Net.ZERO;
    }
    int width = left.width();
    for (; width > 1; width--) {
      if (left.get(width - 1) == right.get(width - 1)) {
        signed = false;
      } else if (left.get(width - 1) != left.get(width - 2)
          || right.get(width - 1) != right.get(width - 2)) {
        break;
      }
    }
    if (signed && right.isAll(Net.ZERO)) {
      return left.msb();
    }
    return equality
        ? circuit.equal(left.slice(0, width), right.slice(0, width))
        : circuit.less(left.slice(0, width), right.slice(0, width), signed);
  }

  private static Value shift(Circuit circuit, Shift cell) {
    Value amount = IntegerWord.of(cell.amount(), false).bits();
    IntegerWord word = IntegerWord.of(cell.operand(), cell.kind() == Shift.Kind.SIGNED_RIGHT);
    if (cell.kind() != Shift.Kind.LEFT) {
      Shift.Kind kind = word.signed() ? Shift.Kind.SIGNED_RIGHT : Shift.Kind.RIGHT;
      return circuit.shift(kind, word.bits(), amount).resize(cell.width(), word.signed());
    }
    word = IntegerWord.modular(cell.operand());
    long reach = word.width() + (1L << Math.min(amount.width(), Integer.SIZE)) - 1;
    Value shifted =
        circuit.shift(cell.kind(), word.resize((int) Math.min(cell.width(), reach)), amount);
    return shifted.resize(cell.width(), word.signed());
  }
}
