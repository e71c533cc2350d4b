package synth.flow.design;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What the names of one kind of object may be. A name is mended in the order of the components.
 * Digits, the replacement and the letter {@code n} must be allowed, since mended names have them.
 *
 * @param substitutions rewrites that each name goes through once
 * @param replacement what stands for a character that is not allowed
 * @param isReserved whether a name is one that a language keeps, or has to escape
 */
public record NamingRule(
    List<UnaryOperator<String>> substitutions,
    IntPredicate allowed,
    String replacement,
    IntPredicate allowedFirst,
    IntPredicate allowedLast,
    Predicate<String> isReserved,
    int maxLength,
    boolean ignoresCase) {
  /** The end of a name holds its index and the number that makes it unique, so cuts spare it. */
  public static final int SHORTEST_LIMIT = 8;

  String substitute(String name) {
    String result = name;
    for (UnaryOperator<String> substitution : substitutions) {
      result = substitution.apply(result);
    }
    return result;
  }

  /** Whether a name stays as it is. */
  public boolean accepts(String name) {
    return legal(substitute(name)).equals(name);
  }

  /** The nearest name that is allowed. */
  String legal(String wish) {
    StringBuilder text = new StringBuilder();
    wish.codePoints()
        .forEach(c -> text.append(allowed.test(c) ? Character.toString(c) : replacement));
    String name = text.toString();
    if (!name.isEmpty() && !allowedLast.test(name.charAt(name.length() - 1))) {
      name = name.replaceFirst("_+$", "");
    }
    name += name.isEmpty() || !allowedLast.test(name.charAt(name.length() - 1)) ? "n" : "";
    if (isReserved.test(name)) {
      // VHDL has no two underscores in a row.
      name = name.replaceAll("_+", "_");
    }
    name = !allowedFirst.test(name.charAt(0)) || isReserved.test(name) ? "n" + name : name;
    if (name.length() <= maxLength) {
      return name;
    }
    int tail = Math.max(SHORTEST_LIMIT - 1, maxLength / 2);
    return name.substring(0, maxLength - tail).replaceFirst("(?<=.)_+$", "")
        + name.substring(name.length() - tail);
  }

  /** What is compared: equal keys are the same name. */
  String key(String legal) {
    return ignoresCase ? legal.toLowerCase(Locale.ROOT) : legal;
  }
}
