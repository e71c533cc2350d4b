package synth.passes.word.simplify;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.IntegerWord;

/**
 * A word that is {@code 2^(lowest + amount)} while that fits in {@code width} bits, and 0 beyond.
 * Products and quotients with it are shifts, and a remainder is a mask.
 */
record VariablePower(int lowest, Value amount, int width) {
  /** The result of an operator with such an operand; {@code add} builds the new operators. */
  static Optional<Value> asShift(Circuit circuit, Arithmetic cell, Function<Operator, Value> add) {
    Optional<VariablePower> right = of(circuit, cell.right());
    return switch (cell.kind()) {
      case MULTIPLY ->
          right
              .map(power -> power.times(circuit, cell.left(), add))
              .or(() -> of(circuit, cell.left()).map(p -> p.times(circuit, cell.right(), add)));
      case SUBTRACT ->
          of(circuit, cell.left())
              .filter(power -> power.lowest == 0 && power.isExact(cell.width()))
              .filter(power -> cell.right().equals(Value.constant(1, cell.width())))
              .map(power -> power.mask(circuit, cell.width(), add));
      case ADD -> Optional.empty();
      default -> right.map(power -> power.divide(circuit, cell, add));
    };
  }

  private static Optional<VariablePower> of(Circuit circuit, Value word) {
    IntegerWord number = IntegerWord.of(word, false);
    int zeros = number.trailingZeros();
    Value bits = number.dropLow(zeros).bits();
    if (bits.width() == 0
        || !(circuit.netlist().driver(bits.get(0)) instanceof Shift shift)
        || shift.kind() != Shift.Kind.LEFT
        || !shift.operand().isKnown()
        || !bits.equals(Value.generate(bits.width(), bit -> bits.get(0) + bit))
        || circuit.netlist().bitOf(bits.get(0)) != 0
        || bits.width() > shift.width()) {
      return Optional.empty();
    }
    BigInteger start = shift.operand().toBigInteger(false);
    return Optional.of(
            new VariablePower(zeros + start.getLowestSetBit(), shift.amount(), number.width()))
        .filter(power -> start.bitCount() == 1 && power.lowest < power.width);
  }

  /** Whether no amount moves the 1 out of the word while a result of so many bits would see it. */
  private boolean isExact(int resultWidth) {
    return width >= resultWidth
        || amount.max(false).compareTo(BigInteger.valueOf((long) width - lowest)) < 0;
  }

  private Value times(Circuit circuit, Value factor, Function<Operator, Value> add) {
    Value kept = factor;
    if (!isExact(factor.width())) {
      int bits = Math.max(amount.width(), Integer.SIZE);
      int fits =
          circuit.less(
              amount.resize(bits, false), Value.constant((long) width - lowest, bits), false);
      kept = circuit.and(factor, Value.filled(fits, factor.width()));
    }
    return add.apply(new Shift(Shift.Kind.LEFT, shifted(circuit, Shift.Kind.LEFT, kept), amount));
  }

  private Value shifted(Circuit circuit, Shift.Kind kind, Value word) {
    return circuit.shift(kind, word, Value.constant(lowest, Integer.SIZE));
  }

  /** The power less one. */
  private Value mask(Circuit circuit, int resultWidth, Function<Operator, Value> add) {
    Value ones = shifted(circuit, Shift.Kind.LEFT, Value.filled(Net.ONE, resultWidth));
    return circuit.not(add.apply(new Shift(Shift.Kind.LEFT, ones, amount)));
  }

  /** A shift rounds down, so a negative dividend that leaves a remainder needs a correction. */
  private Value divide(Circuit circuit, Arithmetic cell, Function<Operator, Value> add) {
    boolean signed = cell.kind().isSigned();
    Value mask = mask(circuit, cell.width(), add);
    Value low = circuit.and(cell.left(), mask);
    int roundsUp = circuit.and(signed ? cell.left().msb() : Net.ZERO, circuit.any(low));
    if (!cell.kind().isQuotient()) {
      return circuit.or(low, circuit.and(circuit.not(mask), Value.filled(roundsUp, cell.width())));
    }
    Shift.Kind kind = signed ? Shift.Kind.SIGNED_RIGHT : Shift.Kind.RIGHT;
    Value floor = add.apply(new Shift(kind, shifted(circuit, kind, cell.left()), amount));
    Value increment = Value.of(roundsUp).resize(cell.width(), false);
    Value quotient = add.apply(new Arithmetic(Kind.ADD, floor, increment, Architecture.ANY));
    // A 1 in the sign bit is negative, and then a quotient of -1 must be 1.
    int isPositive = circuit.not(signed ? cell.right().msb() : Net.ZERO);
    return circuit.and(quotient, Value.filled(isPositive, cell.width()).with(0, Value.of(Net.ONE)));
  }
}
