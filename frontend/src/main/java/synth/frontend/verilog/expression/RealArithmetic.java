package synth.frontend.verilog.expression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.syntax.BinaryOp;
import synth.ir.Net;
import synth.ir.Value;

/** Arithmetic on real numbers, which must be constants wherever logic depends on them. */
public record RealArithmetic(VerilogEvaluator evaluator, Location location) {
  /** A relation between two numbers. */
  interface Relation {
    boolean holds(double left, double right);
  }

  public static Value encode(double number) {
    return Value.constant(Double.doubleToLongBits(number), Double.SIZE);
  }

  public static double decode(Value bits) {
    return Double.longBitsToDouble(bits.toBigInteger(true).longValue());
  }

  static VerilogOperand operand(double number) {
    return VerilogOperand.of(BuiltinTypes.REAL, () -> encode(number)).unsized();
  }

  /** An operand's number, or null if it is not constant. */
  private @Nullable Double read(VerilogOperand operand) {
    if (!operand.isReal() && !operand.type().isPacked()) {
      throw new InputException(
          location,
          "type-mismatch",
          VerilogEvaluator.describe(operand.type()) + " is not a number");
    }
    Value value = operand.value();
    if (!value.isConstant()) {
      return null;
    }
    Value known = value.map(net -> net == Net.ONE ? Net.ONE : Net.ZERO);
    return operand.isReal() ? decode(known) : known.toBigInteger(operand.isSigned()).doubleValue();
  }

  private Value variable(int width) {
    return evaluator.workspace().unbuildable(width, location, "a real number that is not constant");
  }

  VerilogOperand apply(VerilogOperand left, VerilogOperand right, DoubleBinaryOperator function) {
    return VerilogOperand.of(
            BuiltinTypes.REAL,
            () -> {
              Double a = read(left);
              Double b = read(right);
              return a == null || b == null
                  ? variable(Double.SIZE)
                  : encode(function.applyAsDouble(a, b));
            })
        .unsized();
  }

  VerilogOperand apply(VerilogOperand operand, DoubleUnaryOperator function) {
    return apply(operand, operand(0), (number, unused) -> function.applyAsDouble(number));
  }

  int test(VerilogOperand left, VerilogOperand right, Relation relation) {
    Double a = read(left);
    Double b = read(right);
    return a == null || b == null ? variable(1).get(0) : Net.of(relation.holds(a, b));
  }

  Value toInteger(VerilogOperand operand, int width, RoundingMode rounding) {
    Double number = read(operand);
    if (number == null) {
      return variable(width);
    }
    return Double.isFinite(number)
        ? Value.constant(new BigDecimal(number).setScale(0, rounding).toBigInteger(), width)
        : Value.filled(Net.X, width);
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
      case "$itor" -> x -> x;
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
