package synth.frontend.verilog.parse;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.elaborate.Limits;
import synth.frontend.verilog.preprocess.Lexical;
import synth.frontend.verilog.syntax.Expr;
import synth.ir.Net;
import synth.ir.Value;

/** Turns the text of literals into values. */
public final class VerilogLiterals {
  private static final int INTEGER_WIDTH = 32;
  private static final int MAX_DECIMAL_DIGITS = 100_000;

  private VerilogLiterals() {}

  static Expr.Literal number(String spelling, Location location, Diagnostics diagnostics) {
    String text = plain(spelling);
    int tick = text.indexOf('\'');
    if (tick < 0) {
      BigInteger number = decimal(text, location);
      return new Expr.Literal(
          location,
          Value.constant(number, Math.max(INTEGER_WIDTH, number.bitLength() + 1)),
          true,
          false);
    }
    boolean signed = text.charAt(tick + 1) == 's';
    int base = signed ? tick + 2 : tick + 1;
    Value digits = digits(text.substring(base + 1), text.charAt(base), location);
    int width =
        tick == 0
            ? Math.max(INTEGER_WIDTH, digits.width())
            : Limits.DEFAULT.checkWidth(
                decimal(text.substring(0, tick), location)
                    .min(BigInteger.valueOf(Long.MAX_VALUE))
                    .longValue(),
                "this number",
                location);
    if (width == 0) {
      throw new InputException(location, "syntax", "a number cannot have a size of zero");
    }
    if (digits.width() > width
        && digits.slice(width, digits.width() - width).any(net -> net == Net.ONE)) {
      diagnostics.warning(
          location, "truncation", "the number " + spelling + " does not fit in " + width + " bits");
    }
    return new Expr.Literal(location, extend(digits, width), signed, tick > 0);
  }

  /** Digits brought to a width; a leading x or z fills it. */
  public static Value extend(Value digits, int width) {
    return digits.resize(width, Net.isUnknown(digits.msb()));
  }

  private static String plain(String spelling) {
    StringBuilder text = new StringBuilder();
    for (int index = 0; index < spelling.length(); index++) {
      char c = spelling.charAt(index);
      if (c > ' ' && c != '_') {
        text.append(Character.toLowerCase(c));
      }
    }
    return text.toString();
  }

  /**
   * The bits of some lower-case digits in the base {@code b}, {@code o}, {@code d} or {@code h}.
   */
  public static Value digits(String digits, char base, Location location) {
    if (digits.isEmpty()) {
      throw new InputException(location, "syntax", "this number has no digits");
    } else if (base == 'd' && unknownDigit(digits.charAt(0)) >= 0 && digits.length() == 1) {
      return Value.of(unknownDigit(digits.charAt(0)));
    } else if (base == 'd') {
      BigInteger number = decimal(digits, location);
      return Value.constant(number, Math.max(1, number.bitLength()));
    }
    int bitsPerDigit = base == 'b' ? 1 : base == 'o' ? 3 : 4;
    return Value.generate(
        Limits.DEFAULT.checkWidth((long) digits.length() * bitsPerDigit, "this number", location),
        bit -> {
          char digit = digits.charAt(digits.length() - 1 - bit / bitsPerDigit);
          int unknown = unknownDigit(digit);
          return unknown >= 0
              ? unknown
              : (digitValue(digit, 1 << bitsPerDigit, location) >> (bit % bitsPerDigit)) & 1;
        });
  }

  private static int unknownDigit(char digit) {
    return digit == 'x' ? Net.X : digit == 'z' || digit == '?' ? Net.Z : -1;
  }

  private static int digitValue(char digit, int radix, Location location) {
    int value = Character.digit(digit, radix);
    if (value < 0) {
      throw new InputException(
          location, "syntax", Spelling.describe(digit) + " is not a digit in base " + radix);
    }
    return value;
  }

  private static BigInteger decimal(String digits, Location location) {
    if (digits.length() > MAX_DECIMAL_DIGITS) {
      throw new InputException(
          location, "limit", "this number has more than " + MAX_DECIMAL_DIGITS + " digits");
    }
    for (int index = 0; index < digits.length(); index++) {
      digitValue(digits.charAt(index), 10, location);
    }
    return new BigInteger(digits);
  }

  /** A real literal, or a time, which counts in units of ten to the power {@code unit} seconds. */
  static Expr.Real real(String spelling, int unit, Location location) {
    String text = plain(spelling);
    String number = text.replaceFirst("[a-z]+$", "");
    OptionalInt own = Lexical.timeUnit("1" + text.substring(number.length()));
    return new Expr.Real(
        location,
        Double.parseDouble(own.isEmpty() ? number : number + "e" + (own.getAsInt() - unit)));
  }

  static Expr.Text string(String spelling, Location location) {
    String quoted =
        new String(spelling.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    StringBuilder text = new StringBuilder();
    for (int index = 1; index < quoted.length() - 1; ) {
      char c = quoted.charAt(index++);
      if (c == '\\') {
        index = escape(quoted, index, text);
      } else {
        text.append(c);
      }
    }
    return new Expr.Text(location, text.toString());
  }

  private static int escape(String quoted, int start, StringBuilder text) {
    char c = quoted.charAt(start);
    int radix = c == 'x' ? 16 : 8;
    int first = c == 'x' ? start + 1 : start;
    int end = first;
    while (end < start + 3
        && end < quoted.length()
        && Character.digit(quoted.charAt(end), radix) >= 0) {
      end++;
    }
    if (end > first) {
      text.append((char) (Integer.parseInt(quoted.substring(first, end), radix) & 0xFF));
      return end;
    }
    int named = "ntvfar".indexOf(c);
    if (c != '\n') {
      text.append(named < 0 ? c : "\n\t\013\f\007\r".charAt(named));
    }
    return start + 1;
  }
}
