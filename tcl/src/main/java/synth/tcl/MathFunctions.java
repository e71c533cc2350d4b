package synth.tcl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;

/**
 * The functions of {@code expr}. The seed of {@code rand} is fixed, so that each run gives the same
 * bytes.
 */
final class MathFunctions {
  private static final Set<String> BINARY = Set.of("atan2", "fmod", "hypot", "pow");

  /** Park and Miller's minimal standard generator. */
  private static final long MULTIPLIER = 16_807;

  private static final long MODULUS = Integer.MAX_VALUE;

  /** Large, since a small seed makes the first number tiny. */
  private static final long FIRST_SEED = 123_459_876;

  private long seed = FIRST_SEED;

  TclValue call(String name, List<TclValue> arguments) {
    boolean extreme = name.equals("min") || name.equals("max");
    int needed = BINARY.contains(name) ? 2 : name.equals("rand") ? 0 : 1;
    if (arguments.size() < needed || (arguments.size() > needed && !extreme)) {
      String problem = arguments.size() < needed ? "not enough" : "too many";
      throw new TclException(problem + " arguments for math function \"" + name + "\"");
    }
    if (needed == 0) {
      return random(seed);
    }
    TclValue first = arguments.get(0);
    return switch (name) {
      case "srand" -> random(first.asInteger().longValue() & MODULUS);
      case "min", "max" -> extreme(arguments, name.equals("max") ? 1 : -1);
      case "bool" -> TclValue.of(first.asBoolean());
      case "abs" ->
          TclValue.ofNumber(
              number(first).doubleValue() < 0 ? Operators.negate(number(first)) : number(first));
      case "int", "wide" -> TclValue.of(whole(first, RoundingMode.DOWN).longValue());
      case "entier" -> TclValue.ofNumber(whole(first, RoundingMode.DOWN));
      case "round" -> TclValue.ofNumber(whole(first, RoundingMode.HALF_UP));
      case "isqrt" -> integerRoot(whole(first, RoundingMode.FLOOR));
      default -> Operators.real(real(name, first.asDouble(), arguments.get(needed - 1).asDouble()));
    };
  }

  private TclValue random(long from) {
    seed = (from % MODULUS == 0 ? from ^ FIRST_SEED : from) * MULTIPLIER % MODULUS;
    return Operators.real(seed * (1.0 / MODULUS));
  }

  private static double real(String name, double x, double y) {
    return switch (name) {
      case "double" -> x;
      case "ceil" -> Math.ceil(x);
      case "floor" -> Math.floor(x);
      case "sqrt" -> StrictMath.sqrt(x);
      case "exp" -> StrictMath.exp(x);
      case "log" -> StrictMath.log(x);
      case "log10" -> StrictMath.log10(x);
      case "sin" -> StrictMath.sin(x);
      case "cos" -> StrictMath.cos(x);
      case "tan" -> StrictMath.tan(x);
      case "asin" -> StrictMath.asin(x);
      case "acos" -> StrictMath.acos(x);
      case "atan" -> StrictMath.atan(x);
      case "sinh" -> StrictMath.sinh(x);
      case "cosh" -> StrictMath.cosh(x);
      case "tanh" -> StrictMath.tanh(x);
      case "atan2" -> StrictMath.atan2(x, y);
      case "fmod" -> x % y;
      case "hypot" -> StrictMath.hypot(x, y);
      case "pow" -> StrictMath.pow(x, y);
      default -> throw new TclException("invalid command name \"tcl::mathfunc::" + name + "\"");
    };
  }

  private static TclValue extreme(List<TclValue> values, int sign) {
    TclValue best = values.get(0);
    for (TclValue value : values) {
      TclValue numeric = TclValue.ofNumber(number(value));
      best = Operators.compare(numeric, best) * sign > 0 ? numeric : best;
    }
    return best;
  }

  private static TclValue integerRoot(BigInteger value) {
    if (value.signum() < 0) {
      throw new TclException("square root of negative argument");
    }
    return TclValue.ofNumber(value.sqrt());
  }

  private static BigInteger whole(TclValue value, RoundingMode rounding) {
    if (number(value) instanceof BigInteger integer) {
      return integer;
    } else if (Double.isInfinite(value.asDouble())) {
      throw new TclException("integer value too large to represent");
    }
    return new BigDecimal(value.asDouble()).setScale(0, rounding).toBigInteger();
  }

  private static Number number(TclValue value) {
    Number number = value.asNumber();
    if (number == null) {
      throw new TclException("expected number but got \"" + value + "\"");
    }
    return number;
  }
}
