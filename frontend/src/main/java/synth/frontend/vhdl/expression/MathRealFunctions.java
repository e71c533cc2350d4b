package synth.frontend.vhdl.expression;

import synth.base.InputException;

/** The functions of {@code math_real}, computed alike on every machine. */
public final class MathRealFunctions {
  /** The constants of L'Ecuyer's combined generator, which the standard prescribes. */
  private static final long FIRST_MODULUS = 2147483563;

  private static final long SECOND_MODULUS = 2147483399;
  private static final long FIRST_FACTOR = 40014;
  private static final long SECOND_FACTOR = 40692;
  private static final double SCALE = 4.656613e-10;

  /** The seeds and the number that a call of {@code uniform} gives. */
  public record Draw(long firstSeed, long secondSeed, double number) {}

  private MathRealFunctions() {}

  public static Draw uniform(long firstSeed, long secondSeed) {
    long first = firstSeed * FIRST_FACTOR % FIRST_MODULUS;
    long second = secondSeed * SECOND_FACTOR % SECOND_MODULUS;
    long difference = first - second;
    return new Draw(
        first,
        second,
        (double) (difference < 1 ? difference + FIRST_MODULUS - 1 : difference) * SCALE);
  }

  static double evaluate(BuiltInCall call) {
    double x = call.first().requireDouble(call.location());
    double result =
        call.arguments().size() == 1
            ? unary(call, x)
            : binary(call, x, call.second().requireDouble(call.location()));
    if (!Double.isFinite(result)) {
      throw new InputException(
          call.location(), "arithmetic", "'" + call.name() + "' is not defined for " + x);
    }
    return result;
  }

  private static double unary(BuiltInCall call, double x) {
    return switch (call.name()) {
      case "sign" -> Math.signum(x);
      case "ceil" -> Math.ceil(x);
      case "floor" -> Math.floor(x);
      case "round" -> Math.copySign(Math.floor(Math.abs(x) + 0.5), x);
      case "trunc" -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case "sqrt" -> Math.sqrt(x);
      case "cbrt" -> StrictMath.cbrt(x);
      case "exp" -> StrictMath.exp(x);
      case "log" -> StrictMath.log(x);
      case "log2" -> logarithm(x, 2);
      case "log10" -> StrictMath.log10(x);
      case "sin" -> StrictMath.sin(x);
      case "cos" -> StrictMath.cos(x);
      case "tan" -> StrictMath.tan(x);
      case "arcsin" -> StrictMath.asin(x);
      case "arccos" -> StrictMath.acos(x);
      case "arctan" -> StrictMath.atan(x);
      case "sinh" -> StrictMath.sinh(x);
      case "cosh" -> StrictMath.cosh(x);
      case "tanh" -> StrictMath.tanh(x);
      case "arcsinh" -> StrictMath.log(x + Math.sqrt(x * x + 1));
      case "arccosh" -> StrictMath.log(x + Math.sqrt(x * x - 1));
      case "arctanh" -> StrictMath.log((1 + x) / (1 - x)) / 2;
      default -> throw call.unsupported();
    };
  }

  private static double binary(BuiltInCall call, double x, double y) {
    return switch (call.name()) {
      case "arctan" -> StrictMath.atan2(x, y);
      case "log" -> logarithm(x, y);
      case "mod" -> x - y * Math.floor(x / y);
      case "realmax" -> Math.max(x, y);
      case "realmin" -> Math.min(x, y);
      default -> StrictMath.pow(x, y);
    };
  }

  /** Exact at powers of the base, since widths are the ceilings of such logarithms. */
  private static double logarithm(double x, double base) {
    double result = StrictMath.log(x) / StrictMath.log(base);
    return StrictMath.pow(base, Math.rint(result)) == x ? Math.rint(result) : result;
  }
}
