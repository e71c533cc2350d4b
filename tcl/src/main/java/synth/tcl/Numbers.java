package synth.tcl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tcl's spelling of numbers, truth values and list positions. */
public final class Numbers {
  private static final Pattern INTEGER =
      Pattern.compile("([-+]?)(?:0x([0-9a-f]+)|0b([01]+)|0o?([0-7]+)|(0|[1-9][0-9]*))");
  private static final Pattern REAL =
      Pattern.compile("[-+]?(?:(?:[0-9]+\\.[0-9]*|\\.[0-9]+)(?:e[-+]?[0-9]+)?|[0-9]+e[-+]?[0-9]+)");
  private static final Pattern INDEX = Pattern.compile("(end|[-+]?\\w+)(?:([-+])([-+]?\\w+))?");
  private static final List<Integer> RADIXES = List.of(16, 2, 8, 10);
  private static final int MOST_DIGITS = 17;
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  private Numbers() {}

  static @Nullable Number parse(String written) {
    String text = written.strip().toLowerCase(Locale.ROOT);
    Matcher integer = INTEGER.matcher(text);
    if (integer.matches()) {
      for (int form = 0; form < RADIXES.size(); form++) {
        if (integer.group(form + 2) != null) {
          return new BigInteger(integer.group(1) + integer.group(form + 2), RADIXES.get(form));
        }
      }
    }
    return switch (text) {
      case "inf", "+inf", "infinity" -> Double.valueOf(Double.POSITIVE_INFINITY);
      case "-inf", "-infinity" -> Double.valueOf(Double.NEGATIVE_INFINITY);
      default -> REAL.matcher(text).matches() ? Double.valueOf(text) : null;
    };
  }

  /** The shortest text that reads back as the same number, and as the same kind of number. */
  static String format(Number number) {
    if (!(number instanceof Double real)) {
      return number.toString();
    } else if (real.isInfinite()) {
      return real > 0 ? "Inf" : "-Inf";
    } else if (real == 0 || real.isNaN()) {
      return real.toString();
    }
    BigDecimal shortest = new BigDecimal(real);
    for (int digits = 1; digits <= MOST_DIGITS; digits++) {
      BigDecimal rounded = shortest.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == real) {
        shortest = rounded.stripTrailingZeros();
        break;
      }
    }
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent < SMALLEST_PLAIN_EXPONENT || exponent >= MOST_DIGITS) {
      String mantissa = shortest.scaleByPowerOfTen(-exponent).toPlainString();
      return mantissa + (exponent < 0 ? "e" : "e+") + exponent;
    }
    return shortest.toPlainString() + (shortest.scale() > 0 ? "" : ".0");
  }

  /** The meaning of true, no, on and their kin, which may be cut short. */
  public static Optional<Boolean> truthWord(String written) {
    String word = written.toLowerCase(Locale.ROOT);
    if (word.isEmpty() || word.equals("o")) {
      return Optional.empty();
    } else if ("true".startsWith(word) || "yes".startsWith(word) || word.equals("on")) {
      return Optional.of(true);
    } else if ("false".startsWith(word) || "no".startsWith(word) || "off".startsWith(word)) {
      return Optional.of(false);
    }
    return Optional.empty();
  }

  static int index(String text, int end) {
    Matcher parts = INDEX.matcher(text.strip());
    if (parts.matches()) {
      Number base = parts.group(1).equals("end") ? BigInteger.valueOf(end) : parse(parts.group(1));
      Number offset = parts.group(2) == null ? BigInteger.ZERO : parse(parts.group(3));
      if (base instanceof BigInteger first && offset instanceof BigInteger second) {
        BigInteger sum = "-".equals(parts.group(2)) ? first.subtract(second) : first.add(second);
        return (int) Math.max(-1, Math.min(end + 2.0, sum.doubleValue()));
      }
    }
    throw new TclException(
        "bad index \"" + text + "\": must be integer?[+-]integer? or end?[+-]integer?");
  }
}
