package synth.frontend.verilog.expression;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.ir.Net;
import synth.ir.Value;

/** Strings as vectors, eight bits to a character with the first on the left. */
public final class StringValues {
  private StringValues() {}

  public static Value encode(String text) {
    return Value.generate(
        text.length() * Byte.SIZE,
        bit -> (text.charAt(text.length() - 1 - bit / Byte.SIZE) >> (bit % Byte.SIZE)) & 1);
  }

  /** The characters of a constant, without its zero bytes. */
  public static String decode(Value bits) {
    byte[] bytes =
        bits.map(net -> net == Net.ONE ? Net.ONE : Net.ZERO).toBigInteger(false).toByteArray();
    return new String(bytes, StandardCharsets.ISO_8859_1).replace("\0", "");
  }

  /** The text of {@code $error} and its kin. The first argument of {@code $fatal} is a code. */
  public static String message(Expr.SystemCall call, VerilogEvaluator evaluator) {
    List<Expr> arguments = call.arguments();
    boolean coded =
        call.name().equals("$fatal")
            && !arguments.isEmpty()
            && !(arguments.get(0) instanceof Expr.Text);
    String text = format(arguments.subList(coded ? 1 : 0, arguments.size()), evaluator).strip();
    return text.isEmpty() ? "the source calls " + call.name() : text.replace('\n', ' ');
  }

  /**
   * The message that a display task would print. What is not constant is shown as a question mark.
   */
  public static String format(List<Expr> arguments, VerilogEvaluator evaluator) {
    StringBuilder message = new StringBuilder();
    Deque<Expr> rest = new ArrayDeque<>(arguments);
    while (!rest.isEmpty()) {
      Expr next = rest.removeFirst();
      if (!(next instanceof Expr.Text template)) {
        message.append(show(evaluator.bind(next), 'd'));
        continue;
      }
      Matcher field = Pattern.compile("%[-0-9.]*([a-zA-Z%])").matcher(template.value());
      message.append(
          field.replaceAll(
              found -> {
                char style = Character.toLowerCase(found.group(1).charAt(0));
                boolean takesValue = style != '%' && style != 'm' && !rest.isEmpty();
                return Matcher.quoteReplacement(
                    takesValue
                        ? show(evaluator.bind(rest.removeFirst()), style)
                        : style == '%' ? "%" : "");
              }));
    }
    return message.toString();
  }

  private static String show(VerilogOperand operand, char style) {
    Value value = operand.value();
    if (!value.isKnown()) {
      return "?";
    } else if (operand.isReal()) {
      return Double.toString(RealArithmetic.decode(value));
    } else if (style == 's' || operand.type() instanceof VerilogType.Text) {
      return decode(value);
    }
    int radix = style == 'b' ? 2 : style == 'o' ? 8 : style == 'h' || style == 'x' ? 16 : 10;
    return value.toBigInteger(radix == 10 && operand.isSigned()).toString(radix);
  }
}
