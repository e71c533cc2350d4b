package synth.frontend.directive;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.Location;
import synth.base.Spelling;

/**
 * A comment that speaks to synthesis, such as {@code // synopsys full_case parallel_case}.
 *
 * @param words those after the prefix, without quotes, commas and equals signs; at least one
 */
public record DirectiveComment(List<String> words) {
  private static final Pattern PREFIXED =
      Pattern.compile(
          "\\s*+(ambit\\s+synthesis|rtl_synthesis|cadence|synopsys|synthesis|pragma)\\s++"
              + "(?:synthesis\\s++(?!o(?:n|ff)\\b))?(\\w.*)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  private static final Pattern SPACED =
      Pattern.compile("^(translate|synthesis)\\s+(?=o(n|ff)\\b)", Pattern.CASE_INSENSITIVE);
  private static final Pattern FOR_SIMULATORS =
      Pattern.compile("(?i)(coverage|cover|lint|psl)(_\\w+)?");
  private static final Set<String> OFF = Set.of("off", "translate_off", "synthesis_off");
  private static final Set<String> ON = Set.of("on", "translate_on", "synthesis_on");

  /** Reads the text between a comment's delimiters. Prose and simulators' pragmas give nothing. */
  public static Optional<DirectiveComment> parse(String body) {
    Matcher matcher = PREFIXED.matcher(body);
    if (!matcher.matches()) {
      return Optional.empty();
    }
    String text = SPACED.matcher(matcher.group(2).split("//|--", 2)[0]).replaceFirst("$1_");
    DirectiveComment comment = new DirectiveComment(split(text));
    boolean mayBeProse =
        (matcher.group(1).equalsIgnoreCase("synthesis") || matcher.group(1).matches("[A-Z][a-z]+"))
            && !text.matches("(?s).*[=\"].*");
    return FOR_SIMULATORS.matcher(comment.name()).matches()
            || (mayBeProse && comment.isSentence(Character.isUpperCase(matcher.group(1).charAt(0))))
        ? Optional.empty()
        : Optional.of(comment);
  }

  /** The words of a directive or of an attribute's value. */
  public static List<String> split(String text) {
    return Arrays.stream(text.split("[\\s,;=\"`]+")).filter(word -> !word.isEmpty()).toList();
  }

  /** Whether the words go on as no directive does: "synthesis off the critical path". */
  private boolean isSentence(boolean capitalised) {
    if (name().contains("_") || name().equals("attribute") || name().equals("case") || turnsOn()) {
      return false;
    }
    long plainWords =
        words.stream()
            .skip(1)
            .takeWhile(word -> Character.isLetter(word.charAt(0)))
            .filter(word -> DirectiveKind.find(word).isEmpty())
            .count();
    return plainWords > 1 || (capitalised && !turnsOff() && DirectiveKind.find(name()).isEmpty());
  }

  private String name() {
    return words.get(0).split("\\W", 2)[0].toLowerCase(Locale.ROOT);
  }

  /** Whether it hides the text that follows from synthesis. */
  public boolean turnsOff() {
    return OFF.contains(name());
  }

  public boolean turnsOn() {
    return ON.contains(name());
  }

  /**
   * The warning for a second start of a region, which shows that its end is missing or misspelt.
   * One on the very next line only spells the first for another tool.
   */
  public static Optional<String> alreadyOff(Location since, Location again) {
    return Objects.equals(since.file(), again.file()) && again.line() > since.line() + 1
        ? Optional.of(
            "synthesis is already off here; nothing has turned it on since line " + since.line())
        : Optional.empty();
  }

  /** Hands on each directive with its arguments, or the text of a warning if it is unknown. */
  public void forEach(BiConsumer<DirectiveKind, List<String>> action, Consumer<String> unknown) {
    if (turnsOff() || turnsOn()) {
      return;
    }
    for (int start = 0, end; start < words.size(); start = end) {
      DirectiveKind kind = DirectiveKind.find(words.get(start)).orElse(null);
      if (kind == null) {
        List<String> known =
            Arrays.stream(DirectiveKind.values()).map(DirectiveKind::keyword).toList();
        unknown.accept(
            "the directive '"
                + name()
                + "' is unknown and has no effect"
                + Spelling.suggestion(name(), known));
        return;
      }
      end =
          switch (kind.form()) {
            case SWITCH -> start + 1;
            case ONE_ARGUMENT -> Math.min(start + 2, words.size());
            case LIST -> words.size();
          };
      while (end < words.size() && DirectiveKind.find(words.get(end)).isEmpty()) {
        end++;
      }
      action.accept(kind, words.subList(start + 1, end));
    }
  }
}
