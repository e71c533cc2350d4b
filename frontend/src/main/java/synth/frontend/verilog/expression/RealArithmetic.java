package synth.frontend.verilog.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Arithmetic on real numbers, which must be constants, or choices of them, wherever logic depends
 * on them.
 */
public record RealArithmetic(VerilogEvaluator evaluator, Location location) {
  /** A relation between two numbers. */
  interface Relation {
    boolean holds(double left, double right);
  }

  public static Value encode(double number) {
    return Value.constant(Double.doubleToLongBits(number), Double.SIZE);
  }

  public static double decode(Value bits) {
    BigInteger number = bits.toBigInteger(true);
    return bits.width() == Float.SIZE
        ? Float.intBitsToFloat(number.intValue())
        : Double.longBitsToDouble(number.longValue());
  }

  static VerilogOperand operand(double number) {
    return VerilogOperand.of(BuiltinTypes.REAL, () -> encode(number)).unsized();
  }

  /** A real number that a signal chooses from two others. */
  record Choice(int condition, Value whenTrue, Value whenFalse) {}

  /** A choice of real numbers, which later operations can take apart again. */
  Value choose(int condition, Value whenTrue, Value whenFalse) {
    Value chosen = evaluator.circuitAt(location).mux(condition, whenTrue, whenFalse);
    if (!chosen.isConstant() && !chosen.equals(whenTrue) && !chosen.equals(whenFalse)) {
      evaluator
          .workspace()
          .realChoices()
          .putIfAbsent(chosen, new Choice(condition, whenTrue, whenFalse));
    }
    return chosen;
  }

  /** A function's result, of this width, for each number that an operand can be. */
  private Value map(VerilogOperand operand, int width, DoubleFunction<Value> function) {
    if (!operand.isReal() && !operand.type().isPacked()) {
      throw new InputException(
          location,
          "type-mismatch",
          VerilogEvaluator.describe(operand.type()) + " is not a number");
    }
    Value value = operand.value();
    if (value.isConstant()) {
      Value known = value.map(net -> net == Net.ONE ? Net.ONE : Net.ZERO);
      return function.apply(
          operand.isReal() ? decode(known) : known.toBigInteger(operand.isSigned()).doubleValue());
    }
    Choice choice = operand.isReal() ? evaluator.workspace().realChoices().get(value) : null;
    if (choice == null) {
      return evaluator
          .workspace()
          .unbuildable(width, location, "a real number that is not constant");
    }
    evaluator.workspace().module().steps().turn(location);
    return choose(
        choice.condition,
        map(VerilogOperand.of(operand.type(), choice::whenTrue), width, function),
        map(VerilogOperand.of(operand.type(), choice::whenFalse), width, function));
  }

  /** An operand whose logic is built once, however often it is used. */
  private static VerilogOperand settled(VerilogOperand operand) {
    Value value = operand.value();
    return VerilogOperand.of(operand.type(), () -> value);
  }

  VerilogOperand apply(VerilogOperand left, VerilogOperand right, DoubleBinaryOperator function) {
    return VerilogOperand.of(
            BuiltinTypes.REAL,
            () -> {
              VerilogOperand first = settled(left);
              VerilogOperand second = settled(right);
              return map(
                  first,
                  Double.SIZE,
                  a -> map(second, Double.SIZE, b -> encode(function.applyAsDouble(a, b))));
            })
        .unsized();
  }

  VerilogOperand apply(VerilogOperand operand, DoubleUnaryOperator function) {
    return apply(operand, operand(0), (number, unused) -> function.applyAsDouble(number));
  }

  int test(VerilogOperand left, VerilogOperand right, Relation relation) {
    VerilogOperand first = settled(left);
    VerilogOperand second = settled(right);
    if (first.type().isPacked() && !first.value().isConstant()) {
      return map(second, 1, number -> compare(first, number, relation)).get(0);
    } else if (second.type().isPacked() && !second.value().isConstant()) {
      return test(second, first, (a, b) -> relation.holds(b, a));
    }
    return map(first, 1, a -> map(second, 1, b -> Value.of(Net.of(relation.holds(a, b))))).get(0);
  }

  /** Compares a signal with a number, by way of the integers on both sides of that. */
  private Value compare(VerilogOperand signal, double number, Relation relation) {
    if (!Double.isFinite(number)) {
      return Value.of(Net.of(relation.holds(0, number)));
    }
    BigInteger ceiling = new BigDecimal(number).setScale(0, RoundingMode.CEILING).toBigInteger();
    int width = Math.max(signal.width(), ceiling.bitLength()) + 1;
    Value value = signal.value().resize(width, signal.isSigned());
    Value bound = Value.constant(ceiling, width);
    Circuit circuit = evaluator.circuitAt(location);
    int below = Net.of(relation.holds(0, 1));
    int above = Net.of(relation.holds(1, 0));
    int atBound = number == Math.rint(number) ? Net.of(relation.holds(0, 0)) : above;
    return Value.of(
        below == above
            ? circuit.mux(circuit.equal(value, bound), atBound, above)
            : atBound == above
                ? circuit.mux(circuit.less(value, bound, true), below, above)
                : circuit.mux(circuit.less(bound, value, true), above, below));
  }

  Value toReal(VerilogOperand operand, int width) {
    return map(
        operand,
        width,
        number ->
            width == Float.SIZE
                ? Value.constant(Float.floatToIntBits((float) number), width)
                : encode(number));
  }

  Value toInteger(VerilogOperand operand, int width, RoundingMode rounding) {
    return map(
        operand,
        width,
        number ->
            Double.isFinite(number)
                ? Value.constant(new BigDecimal(number).setScale(0, rounding).toBigInteger(), width)
                : Value.filled(Net.X, width));
  }

  VerilogOperand binary(BinaryOp operator, VerilogOperand left, VerilogOperand right) {
    return switch (operator) {
      case ADD -> apply(left, right, Double::sum);
      case SUBTRACT -> apply(left, right, (a, b) -> a - b);
      case MULTIPLY -> apply(left, right, (a, b) -> a * b);
      case DIVIDE -> apply(left, right, (a, b) -> a / b);
      case REMAINDER -> apply(left, right, (a, b) -> a % b);
      case POWER -> apply(left, right, StrictMath::pow);
      case LESS -> VerilogOperand.ofBit(() -> test(left, right, (a, b) -> a < b));
      case LESS_EQUAL -> VerilogOperand.ofBit(() -> test(left, right, (a, b) -> a <= b));
      case GREATER -> VerilogOperand.ofBit(() -> test(left, right, (a, b) -> a > b));
      case GREATER_EQUAL -> VerilogOperand.ofBit(() -> test(left, right, (a, b) -> a >= b));
      case EQUAL, IDENTICAL -> VerilogOperand.ofBit(() -> test(left, right, (a, b) -> a == b));
      case NOT_EQUAL, NOT_IDENTICAL ->
          VerilogOperand.ofBit(() -> test(left, right, (a, b) -> a != b));
      default ->
          throw new InputException(
              location, "type-mismatch", "'" + operator.symbol() + "' does not take a real number");
    };
  }

  /** The mathematical system function of this name and one argument, or null. */
  static @Nullable DoubleUnaryOperator unaryFunction(String name) {
    return switch (name) {
      case "$itor" -> x -> Math.copySign(Math.floor(Math.abs(x) + 0.5), x);
      case "$ln" -> StrictMath::log;
      case "$log10" -> StrictMath::log10;
      case "$exp" -> StrictMath::exp;
      case "$sqrt" -> StrictMath::sqrt;
      case "$floor" -> StrictMath::floor;
      case "$ceil" -> StrictMath::ceil;
      case "$sin" -> StrictMath::sin;
      case "$cos" -> StrictMath::cos;
      case "$tan" -> StrictMath::tan;
      case "$asin" -> StrictMath::asin;
      case "$acos" -> StrictMath::acos;
      case "$atan" -> StrictMath::atan;
      case "$sinh" -> StrictMath::sinh;
      case "$cosh" -> StrictMath::cosh;
      case "$tanh" -> StrictMath::tanh;
      case "$asinh" -> x -> StrictMath.log(x + StrictMath.sqrt(x * x + 1));
      case "$acosh" -> x -> StrictMath.log(x + StrictMath.sqrt(x * x - 1));
      case "$atanh" -> x -> StrictMath.log((1 + x) / (1 - x)) / 2;
      default -> null;
    };
  }
}
