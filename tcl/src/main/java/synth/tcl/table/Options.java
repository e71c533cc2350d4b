package synth.tcl.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import synth.base.Spelling;

/** The options and operands of one call, in the order given. */
public record Options(Syntax syntax, List<Given> given) {
  /** The name under which operands are listed. */
  public static final String OPERAND = "";

  /** An option under its main name, with its value and that word's position in the call. */
  public record Given(String name, String value, int position) {}

  public List<Given> named(String name) {
    if (!name.equals(OPERAND) && syntax.option(name).isEmpty()) {
      throw new IllegalArgumentException(syntax.name() + " has no option " + name);
    }
    return given.stream().filter(each -> each.name.equals(name)).toList();
  }

  public boolean has(String name) {
    return !named(name).isEmpty();
  }

  /** Every value of an option that may be repeated. */
  public List<String> all(String name) {
    return named(name).stream().map(Given::value).toList();
  }

  public List<String> operands() {
    return all(OPERAND);
  }

  /** The last value given. */
  public Optional<String> text(String name) {
    return all(name).stream().reduce((earlier, later) -> later);
  }

  public Optional<Double> number(String name) {
    return text(name).map(text -> number(name, text));
  }

  public Optional<Integer> count(String name) {
    return text(name).map(text -> count(name, text));
  }

  /** Reads a decimal number given for {@code subject}. */
  public static double number(String subject, String text) {
    try {
      double number = new BigDecimal(text.strip()).doubleValue();
      if (Double.isFinite(number)) {
        return number;
      }
    } catch (NumberFormatException notNumber) {
      // Refused below, like a number that is out of range.
    }
    throw new ArgumentException(subject + " needs a number, not '" + text + "'");
  }

  /** Reads a decimal number above 0 given for {@code subject}. */
  public static double positiveNumber(String subject, String text) {
    double number = number(subject, text);
    if (number <= 0) {
      throw new ArgumentException(subject + " must be above 0");
    }
    return number;
  }

  /** Reads a whole number of at least 1 given for {@code subject}. */
  public static int count(String subject, String text) {
    double number = number(subject, text);
    if (number < 1 || number != (int) number) {
      throw new ArgumentException(subject + " needs a whole number from 1 up, not '" + text + "'");
    }
    return (int) number;
  }

  /** Checks that {@code text} is one of the words allowed for {@code subject}. */
  public static String oneOf(String subject, String text, List<String> allowed) {
    if (!allowed.contains(text)) {
      throw new ArgumentException(
          subject
              + " takes "
              + String.join(", ", allowed)
              + ", not '"
              + text
              + "'"
              + Spelling.suggestion(text, allowed));
    }
    return text;
  }

  /** The constant that {@code text} names in lower case. */
  public static <E extends Enum<E>> E choice(String subject, String text, E[] constants) {
    List<String> names = Arrays.stream(constants).map(Options::spell).toList();
    return constants[names.indexOf(oneOf(subject, text, names))];
  }

  public static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
