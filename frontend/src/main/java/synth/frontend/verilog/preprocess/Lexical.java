package synth.frontend.verilog.preprocess;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.frontend.directive.DirectiveComment;

/** The lexical facts that the preprocessor and the scanner share. */
public final class Lexical {
  /** The directives that hide the text after them. */
  public static final Set<String> REGION_STARTS = Set.of("off", "translate_off", "synthesis_off");

  private static final List<String> TIME_UNITS = List.of("s", "ms", "us", "ns", "ps", "fs");

  private Lexical() {}

  /** The power of ten, in seconds, of the time such as {@code 10 ns} that starts a text. */
  public static OptionalInt timeUnit(String text) {
    Matcher time = Pattern.compile("\\s*1(0*)\\s*([munpf]?s)\\b").matcher(text);
    return time.lookingAt()
        ? OptionalInt.of(time.group(1).length() - 3 * TIME_UNITS.indexOf(time.group(2)))
        : OptionalInt.empty();
  }

  public static boolean isNameStart(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isNamePart(char c) {
    return isNameStart(c) || isDigit(c) || c == '$';
  }

  /**
   * The text after the directive prefix of the comment at {@code start..end}; empty if it has none.
   */
  public static String directiveIn(String text, int start, int end) {
    int from = start + 2;
    int to = text.charAt(start + 1) == '*' ? end - 2 : end;
    while (from < to && text.charAt(from) <= ' ') {
      from++;
    }
    if (from >= to || "acprsACPRS".indexOf(text.charAt(from)) < 0) {
      return "";
    }
    return DirectiveComment.parse(text.substring(from, to))
        .map(comment -> String.join(" ", comment.words()))
        .orElse("");
  }
}
