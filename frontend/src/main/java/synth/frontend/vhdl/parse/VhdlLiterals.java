package synth.frontend.vhdl.parse;

import java.math.BigInteger;
import java.util.Locale;
import synth.base.InputException;
import synth.base.Location;

/** The values of numeric, string and bit string literals (IEEE 1076-2008, 15.5 to 15.8). */
public final class VhdlLiterals {
  private static final int MAX_BIT_STRING_LENGTH = 1 << 24;

  private VhdlLiterals() {}

  /** A {@link Long} for an integer literal, a {@link Double} for a real one. */
  public static Number number(String written, Location location) {
    String text = written.replace("_", "").toLowerCase(Locale.ROOT);
    try {
      String[] parts = text.contains("#") ? text.split("#", -1) : decimalParts(text);
      int base = Integer.parseInt(parts[0]);
      int exponent = parts[2].isEmpty() ? 0 : Integer.parseInt(parts[2].substring(1));
      int point = parts[1].indexOf('.');
      BigInteger digits = new BigInteger(parts[1].replace(".", ""), base);
      if (point >= 0) {
        int scale = exponent - (parts[1].length() - point - 1);
        return base == 10
            ? Double.parseDouble(parts[1] + parts[2])
            : digits.doubleValue() * StrictMath.pow(base, scale);
      }
      BigInteger scale = BigInteger.valueOf(base).pow(Math.min(exponent, Long.SIZE));
      return digits.multiply(scale).longValueExact();
    } catch (NumberFormatException | ArithmeticException malformed) {
      throw new InputException(
          location, "literal", "the number " + written + " is malformed or too large");
    }
  }

  private static String[] decimalParts(String text) {
    int end = text.contains("e") ? text.indexOf('e') : text.length();
    return new String[] {"10", text.substring(0, end), text.substring(end)};
  }

  static String string(String written) {
    return written.substring(1, written.length() - 1).replace("\"\"", "\"");
  }

  /** The string that a bit string literal stands for. */
  static String bitString(String written, Location location) {
    int quote = written.indexOf('"');
    String prefix = written.substring(0, quote).replace("_", "").toLowerCase(Locale.ROOT);
    String digits = written.substring(quote + 1, written.length() - 1).replace("_", "");
    String bits = expand(digits, prefix.charAt(prefix.length() - 1), location);
    String length = prefix.replaceAll("[a-z]", "");
    if (length.isEmpty()) {
      return bits;
    } else if (new BigInteger(length).compareTo(BigInteger.valueOf(MAX_BIT_STRING_LENGTH)) > 0) {
      throw new InputException(location, "literal", "this bit string is too long");
    }
    int excess = bits.length() - Integer.parseInt(length);
    int signAt = Math.max(0, excess);
    String fill =
        prefix.contains("s") && signAt < bits.length() ? bits.substring(signAt, signAt + 1) : "0";
    if (excess <= 0) {
      return fill.repeat(-excess) + bits;
    } else if (!bits.startsWith(fill.repeat(excess))) {
      throw new InputException(
          location, "literal", written + " does not fit in " + length + " bits");
    }
    return bits.substring(excess);
  }

  private static String expand(String digits, char base, Location location) {
    if (base == 'd') {
      if (!digits.matches("[0-9]*")) {
        throw new InputException(location, "literal", "a decimal bit string has only digits");
      }
      return digits.isEmpty() ? "" : new BigInteger(digits).toString(2);
    }
    int size = base == 'b' ? 1 : base == 'o' ? 3 : 4;
    StringBuilder bits = new StringBuilder();
    for (int at = 0; at < digits.length(); at++) {
      char digit = digits.charAt(at);
      int value = Character.digit(digit, 1 << size);
      bits.append(
          value < 0
              ? String.valueOf(digit).repeat(size)
              : Integer.toBinaryString(value | (1 << size)).substring(1));
    }
    return bits.toString();
  }
}
