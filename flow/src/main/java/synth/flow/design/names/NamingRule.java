package synth.flow.design.names;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import synth.writers.verilog.VerilogWriter;
import synth.writers.vhdl.VhdlWriter;

/**
 * What the names of one kind of object may be. A name is mended in the order of the components.
 * Digits, the replacement and the letter {@code n} must be allowed, since mended names have them.
 *
 * @param substitutions rewrites that each name goes through once
 * @param allowed the only characters, if any are given
 * @param replacement what stands for a character that is not allowed
 * @param language the one whose keywords, and the names that it has to escape, are reserved too
 */
public record NamingRule(
    List<Substitution> substitutions,
    @Nullable String allowed,
    String restricted,
    String replacement,
    String firstRestricted,
    String lastRestricted,
    List<String> reservedWords,
    Language language,
    int maxLength,
    boolean ignoresCase) {
  /** The end of a name holds its index and the number that makes it unique, so cuts spare it. */
  public static final int SHORTEST_LIMIT = 8;

  /** A regular expression, and the plain text that takes the place of each match. */
  public record Substitution(String expression, String text) {}

  public enum Language {
    NONE,
    VERILOG,
    VHDL
  }

  public boolean allows(int character) {
    return (allowed == null || allowed.indexOf(character) >= 0)
        && restricted.indexOf(character) < 0;
  }

  private boolean endsWell(String name) {
    return !name.isEmpty() && lastRestricted.indexOf(name.charAt(name.length() - 1)) < 0;
  }

  private boolean isReserved(String name) {
    return reservedWords.contains(name)
        || switch (language) {
          case NONE -> false;
          case VERILOG -> !VerilogWriter.isPlainName(name);
          case VHDL -> !VhdlWriter.isPlainName(name);
        };
  }

  String substitute(String name) {
    String result = name;
    for (Substitution substitution : substitutions) {
      result =
          result.replaceAll(substitution.expression, Matcher.quoteReplacement(substitution.text));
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
    wish.codePoints().forEach(c -> text.append(allows(c) ? Character.toString(c) : replacement));
    String name = text.toString();
    if (!endsWell(name)) {
      name = name.replaceFirst("_+$", "");
    }
    name += endsWell(name) ? "" : "n";
    if (isReserved(name)) {
      // VHDL has no two underscores in a row.
      name = name.replaceAll("_+", "_");
    }
    name = firstRestricted.indexOf(name.charAt(0)) >= 0 || isReserved(name) ? "n" + name : name;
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
