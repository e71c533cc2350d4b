package synth.tcl.commands.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/** One call of {@code format}. */
public final class Formats {
  private static final int USUAL_PRECISION = 6;
  private static final int WIDEST_FIELD = 100_000;

  private final Matcher field;
  private final List<TclValue> values;
  private int next;
  private String flags = "";
  private int precision;

  private Formats(Arguments args) {
    field =
        Pattern.compile(
                "%(?:([0-9]{1,4})\\$)?([-+ 0#]*)([0-9]+|\\*)?(?:\\.([0-9]*|\\*)(?!\\*))?(ll|l|h)?(.?)",
                Pattern.DOTALL)
            .matcher(args.text(0));
    values = args.from(1);
  }

  public static void install(Interpreter tcl) {
    tcl.define("format", "formatString ?arg ...?", args -> new Formats(args).format());
    tcl.define("scan", "string format ?varName ...?", args -> Scan.run(tcl, args));
  }

  private TclValue format() {
    return TclValue.of(field.replaceAll(match -> Matcher.quoteReplacement(convert())));
  }

  private String convert() {
    if (field.group().equals("%%")) {
      return "%";
    }
    next = field.group(1) == null ? next : Integer.parseInt(field.group(1)) - 1;
    int width = field.group(3) == null ? 0 : size(field.group(3));
    precision = field.group(4) == null ? -1 : size("0" + field.group(4));
    flags = field.group(2) + (width < 0 ? "-" : "");
    String text = convert(field.group(6), take());
    int missing = Math.max(0, Math.abs(width) - text.length());
    if (flags.contains("-")) {
      return text + " ".repeat(missing);
    }
    int sign = text.matches("0[xXb].+") ? 2 : text.matches("[-+ ].+") ? 1 : 0;
    return flags.contains("0")
        ? text.substring(0, sign) + "0".repeat(missing) + text.substring(sign)
        : " ".repeat(missing) + text;
  }

  private int size(String digits) {
    double size = digits.endsWith("*") ? take().asInt() : Double.parseDouble(digits);
    if (Math.abs(size) > WIDEST_FIELD) {
      throw new TclException("the field is too wide");
    }
    return (int) size;
  }

  private TclValue take() {
    if (next < 0 || next >= values.size()) {
      throw new TclException("not enough arguments for all format specifiers");
    }
    return values.get(next++);
  }

  private String convert(String kind, TclValue value) {
    String text = value.toString();
    return switch (kind) {
      case "s" -> precision >= 0 && precision < text.length() ? text.substring(0, precision) : text;
      case "c" -> String.valueOf((char) value.asInt());
      case "d", "i" -> integer(value.asInteger(), 10, true, "");
      case "u" -> integer(value.asInteger(), 10, false, "");
      case "x" -> integer(value.asInteger(), 16, false, "0x");
      case "o" -> integer(value.asInteger(), 8, false, "0");
      case "b" -> integer(value.asInteger(), 2, false, "0b");
      case "f", "e", "g" -> real(value.asDouble(), kind);
      case "X", "E", "G" -> convert(kind.toLowerCase(Locale.ROOT), value).toUpperCase(Locale.ROOT);
      case "" -> throw new TclException("format string ended in middle of field specifier");
      default -> throw new TclException("bad field specifier \"" + kind + "\"");
    };
  }

  private String integer(BigInteger given, int radix, boolean signed, String marker) {
    BigInteger value = given;
    if (!"ll".equals(field.group(5))) {
      value =
          signed
              ? BigInteger.valueOf(given.longValue())
              : given.mod(BigInteger.ONE.shiftLeft(Long.SIZE));
    }
    String digits = value.abs().toString(radix);
    return (signed || value.signum() < 0 ? sign(value.signum() < 0) : "")
        + (flags.contains("#") ? marker : "")
        + "0".repeat(Math.max(0, precision - digits.length()))
        + digits;
  }

  private String sign(boolean negative) {
    return negative ? "-" : flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
  }

  /** Rounds the exact binary value, as C does; Java's formatter rounds its decimal spelling. */
  private String real(double value, String kind) {
    String sign = sign(Math.copySign(1, value) < 0);
    if (Double.isInfinite(value)) {
      return sign + "inf";
    }
    BigDecimal exact = new BigDecimal(Math.abs(value));
    int places = precision < 0 ? USUAL_PRECISION : precision;
    if (kind.equals("f")) {
      return sign + exact.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }
    int digits = kind.equals("e") ? places + 1 : Math.max(1, places);
    BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (kind.equals("g") && exponent >= -4 && exponent < digits) {
      return sign + rounded.stripTrailingZeros().toPlainString();
    }
    BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
    mantissa =
        kind.equals("g")
            ? mantissa.stripTrailingZeros()
            : mantissa.setScale(places, RoundingMode.HALF_EVEN);
    return sign + mantissa.toPlainString() + String.format(Locale.ROOT, "e%+03d", exponent);
  }
}
