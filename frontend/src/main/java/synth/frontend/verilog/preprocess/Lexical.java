package synth.frontend.verilog.preprocess;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.frontend.directive.DirectiveComment;

/** The lexical facts that the preprocessor and the scanner share. */
public final class Lexical {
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

  /** The comment at {@code start..end}, if it speaks to synthesis. */
  public static Optional<DirectiveComment> directiveIn(String text, int start, int end) {
    int from = start + 2;
    int to = text.charAt(start + 1) == '*' ? end - 2 : end;
    while (from < to && text.charAt(from) <= ' ') {
      from++;
    }
    // Most comments start with none of the prefixes' letters.
    return from >= to || "acprsACPRS".indexOf(text.charAt(from)) < 0
        ? Optional.empty()
        : DirectiveComment.parse(text.substring(from, to));
  }
}
