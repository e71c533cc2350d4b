package synth.frontend.vhdl.expression;

import java.math.BigInteger;
import synth.base.InputException;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LayoutConversions;

/** The predefined operators of integer, floating-point and physical types. */
record ScalarArithmetic(BuiltInCall call) {
  Datum evaluate() {
    VhdlType type = call.resultType();
    if (call.arguments().stream()
        .anyMatch(argument -> argument.type().is(VhdlType.Numeric.Kind.REAL))) {
      double result = real();
      if (!Double.isFinite(result)) {
        throw fault("has no finite result");
      }
      return type.is(VhdlType.Numeric.Kind.REAL)
          ? Datum.real(type, result)
          : Datum.whole(type, LayoutConversions.round(result));
    }
    Datum last = call.arguments().get(call.arguments().size() - 1);
    boolean divides =
        call.name().equals("/") || call.name().equals("mod") || call.name().equals("rem");
    if (divides && last.isKnown() && last.toLong() == 0) {
      throw fault("divides by zero");
    } else if (call.name().equals("**") && last.isKnown() && last.toLong() < 0) {
      throw fault("has a negative exponent");
    } else if (!call.first().isKnown() || !last.isKnown()) {
      IntegerOperand exact = variable(call.first().number(), last.number());
      Datum result = Datum.integer(type, exact);
      call.numbers().noteWrapped(result.number(), exact);
      return result;
    }
    try {
      return Datum.whole(type, constant(call.first().toLong(), last.toLong()));
    } catch (ArithmeticException overflow) {
      throw fault("overflows");
    }
  }

  private boolean isUnary() {
    return call.arguments().size() == 1;
  }

  private IntegerOperand variable(IntegerOperand left, IntegerOperand right) {
    IntegerArithmetic numbers = call.numbers();
    return switch (call.name()) {
      case "+" -> isUnary() ? left : numbers.add(left, right);
      case "-" -> isUnary() ? numbers.negate(left) : numbers.subtract(left, right);
      case "abs" -> numbers.absolute(left);
      case "*" -> numbers.multiply(left, right);
      case "/" -> numbers.divide(left, right);
      case "rem" -> numbers.remainder(left, right);
      case "mod" -> numbers.modulo(left, right);
      case "**" ->
          numbers.power(left, exponent(right), Layout.Scalar.of(call.resultType()).width());
      default -> throw call.unsupported();
    };
  }

  /** A negative exponent is an error, so its sign need not be built. */
  private static IntegerOperand exponent(IntegerOperand number) {
    return new IntegerOperand(number.bits().slice(0, number.signedWidth() - 1), false);
  }

  private long constant(long left, long right) {
    return switch (call.name()) {
      case "+" -> isUnary() ? left : Math.addExact(left, right);
      case "-" -> isUnary() ? Math.negateExact(left) : Math.subtractExact(left, right);
      case "abs" -> Math.absExact(left);
      case "*" -> Math.multiplyExact(left, right);
      case "/" -> left / right;
      case "rem" -> left % right;
      case "mod" -> Math.floorMod(left, right);
      case "**" ->
          BigInteger.valueOf(left)
              .pow((int) (right > Long.SIZE ? Long.SIZE + right % 2 : right))
              .longValueExact();
      default -> throw call.unsupported();
    };
  }

  private double real() {
    double left = call.first().requireDouble(call.location());
    double right = isUnary() ? 0 : call.second().requireDouble(call.location());
    return switch (call.name()) {
      case "+" -> left + right;
      case "-" -> isUnary() ? -left : left - right;
      case "abs" -> Math.abs(left);
      case "*" -> left * right;
      case "/" -> left / right;
      case "**" -> StrictMath.pow(left, right);
      default -> throw call.unsupported();
    };
  }

  private InputException fault(String what) {
    return new InputException(call.location(), "arithmetic", "this '" + call.name() + "' " + what);
  }
}
