package synth.frontend.verilog.expression;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.StringValues;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Net;
import synth.ir.Value;

/**
 * The text that one call of {@code $sformatf}, {@code $error} or their kin makes of its arguments.
 */
public final class FormatStrings {
  private static final Pattern FIELD =
      Pattern.compile("%(-?)(\\d{0,4})(?:\\.(\\d{0,2}))?([a-zA-Z%])");
  private static final int USUAL_PRECISION = 6;

  private final VerilogEvaluator evaluator;
  private final Expr.SystemCall call;
  private final Deque<Expr> rest = new ArrayDeque<>();

  /** Whether the text is the one that a simulator makes. */
  private boolean exact = true;

  public FormatStrings(VerilogEvaluator evaluator, Expr.SystemCall call) {
    this.evaluator = evaluator;
    this.call = call;
  }

  /** The text for a diagnostic. The first argument of {@code $fatal} is a code. */
  public String message() {
    List<Expr> arguments = call.arguments();
    boolean coded =
        call.name().equals("$fatal")
            && !arguments.isEmpty()
            && !(arguments.get(0) instanceof Expr.Text);
    String text = format(arguments.subList(coded ? 1 : 0, arguments.size())).strip();
    return text.isEmpty() ? "the source calls " + call.name() : text.replaceAll("\\s+", " ");
  }

  /** The text as a value, which no logic may read unless it is constant. */
  public VerilogOperand text(List<Expr> arguments) {
    List<Expr> given = new ArrayList<>(arguments);
    if (call.name().startsWith("$sformat") && !given.isEmpty()) {
      Value template = evaluator.bind(given.get(0)).value();
      exact = template.isConstant();
      given.set(0, new Expr.Text(call.location(), StringValues.decode(template)));
    }
    String text = format(given);
    if (exact) {
      return evaluator.bind(new Expr.Text(call.location(), text));
    }
    return VerilogOperand.of(
            BuiltinTypes.STRING,
            () ->
                evaluator
                    .workspace()
                    .unbuildable(
                        BuiltinTypes.STRING.width(),
                        call.location(),
                        "text from '" + call.name() + "' that is not constant"))
        .unsized();
  }

  private String format(List<Expr> arguments) {
    StringBuilder text = new StringBuilder();
    rest.addAll(arguments);
    while (!rest.isEmpty()) {
      if (rest.getFirst() instanceof Expr.Text template) {
        rest.removeFirst();
        text.append(
            FIELD
                .matcher(template.value())
                .replaceAll(field -> Matcher.quoteReplacement(field(field))));
      } else {
        VerilogOperand operand = evaluator.bind(rest.removeFirst());
        char last = call.name().charAt(call.name().length() - 1);
        char radix = call.name().startsWith("$swrite") && last != 'e' ? last : 'd';
        text.append(
            show(
                operand,
                operand.isReal() ? 'g' : operand.type().isString() ? 's' : radix,
                true,
                USUAL_PRECISION));
      }
    }
    return text.toString();
  }

  private String field(MatchResult field) {
    char style = Character.toLowerCase(field.group(4).charAt(0));
    if (style == '%') {
      return "%";
    } else if (style == 'm') {
      // One netlist serves all instances of a module, so a message can only name the module.
      return inexact(
          Optional.ofNullable(evaluator.scope().enclosingInstance())
              .map(VerilogScope::instance)
              .map(VerilogScope.Instance::definitionName)
              .orElse(""));
    } else if (style == 'l' || rest.isEmpty()) {
      exact = false;
      return "";
    }
    String size = field.group(2);
    int precision =
        field.group(3) == null ? USUAL_PRECISION : Integer.parseInt("0" + field.group(3));
    String text = show(evaluator.bind(rest.removeFirst()), style, size.isEmpty(), precision);
    int missing = Math.max(0, Integer.parseInt("0" + size) - text.length());
    if (!field.group(1).isEmpty()) {
      return text + " ".repeat(missing);
    } else if ("bohx".indexOf(style) >= 0 || (size.startsWith("0") && style != 's')) {
      return text.startsWith("-")
          ? "-" + "0".repeat(missing) + text.substring(1)
          : "0".repeat(missing) + text;
    }
    return " ".repeat(missing) + text;
  }

  /** One value, with room for the largest of its type if it is {@code automatic}. */
  private String show(VerilogOperand given, char style, boolean automatic, int precision) {
    if ("efg".indexOf(style) >= 0) {
      Value bits =
          new VerilogConversions(evaluator).convert(given, BuiltinTypes.REAL, call.location());
      return bits.isKnown() ? real(RealArithmetic.decode(bits), style, precision) : inexact("?");
    }
    VerilogType type = given.isReal() ? VerilogType.vector(Long.SIZE, true) : given.type();
    Value value =
        given.isReal()
            ? new VerilogConversions(evaluator).convert(given, type, call.location())
            : given.value();
    if (!value.isConstant()) {
      return inexact("?");
    }
    return switch (style) {
      case 'b' -> digits(value, 1, automatic);
      case 'o' -> digits(value, 3, automatic);
      case 'h', 'x' -> digits(value, 4, automatic);
      case 'c' -> StringValues.decode(value.resize(Byte.SIZE, false));
      case 's' ->
          padded(
              StringValues.decode(value),
              automatic && !type.isString() ? (value.width() + Byte.SIZE - 1) / Byte.SIZE : 0);
      case 'd' ->
          padded(
              decimal(value, type.isSigned()),
              automatic && !given.isReal() ? widest(type).toString().length() : 0);
      default -> inexact(decimal(value, type.isSigned()));
    };
  }

  private String inexact(String text) {
    exact = false;
    return text;
  }

  private static BigInteger widest(VerilogType type) {
    BigInteger count = BigInteger.ONE.shiftLeft(type.width());
    return type.isSigned() ? count.shiftRight(1).negate() : count.subtract(BigInteger.ONE);
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  private static String decimal(Value value, boolean signed) {
    return value.isKnown() ? value.toBigInteger(signed).toString() : unknown(value);
  }

  private static String unknown(Value bits) {
    return bits.isAll(Net.X)
        ? "x"
        : bits.isAll(Net.Z) ? "z" : bits.any(net -> net == Net.X) ? "X" : "Z";
  }

  private static String digits(Value value, int bitsPerDigit, boolean automatic) {
    StringBuilder text = new StringBuilder();
    for (int low = 0; low < value.width(); low += bitsPerDigit) {
      Value bits = value.slice(low, Math.min(bitsPerDigit, value.width() - low));
      text.append(
          bits.isKnown() ? bits.toBigInteger(false).toString(1 << bitsPerDigit) : unknown(bits));
    }
    String all = text.reverse().toString();
    return automatic ? all : all.replaceFirst("^0+(?=.)", "");
  }

  /** As C prints it, which rounds the exact binary value. */
  private String real(double number, char style, int precision) {
    if (!Double.isFinite(number)) {
      return inexact(Double.toString(number));
    }
    BigDecimal whole = new BigDecimal(number);
    if (style == 'f') {
      return whole.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
    }
    int digits = style == 'e' ? precision + 1 : Math.max(1, precision);
    BigDecimal rounded = whole.round(new MathContext(digits, RoundingMode.HALF_EVEN));
    String scientific =
        String.format(Locale.ROOT, "%." + (digits - 1) + "e", rounded.doubleValue());
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (style == 'e') {
      return scientific;
    }
    return exponent < -4 || exponent >= digits
        ? scientific.replaceFirst("\\.?0*e", "e")
        : rounded.stripTrailingZeros().toPlainString();
  }
}
