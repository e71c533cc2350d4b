package synth.tcl;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads and writes Tcl lists. A written element reads back unchanged, as a word of a command too.
 */
public final class ListSyntax {
  private static final int SHOWN_JUNK = 20;

  private ListSyntax() {}

  static List<TclValue> parse(Span span) {
    String text = span.text();
    List<TclValue> elements = new ArrayList<>();
    int at = span.start();
    while (true) {
      while (at < span.end() && isSpace(text.charAt(at))) {
        at++;
      }
      if (at >= span.end()) {
        return elements;
      }
      at = text.charAt(at) == '{' ? readBraced(span, at, elements) : readPlain(span, at, elements);
    }
  }

  private static int readBraced(Span span, int open, List<TclValue> elements) {
    int close = matchingBrace(span.text(), open, span.end());
    if (close < 0) {
      throw new TclException("unmatched open brace in list");
    }
    elements.add(
        TclValue.written(span.text().substring(open + 1, close), span.part(open + 1, close)));
    return requireSpace(span, close + 1, "braces");
  }

  private static int readPlain(Span span, int start, List<TclValue> elements) {
    String text = span.text();
    boolean quoted = text.charAt(start) == '"';
    StringBuilder element = new StringBuilder();
    int at = quoted ? start + 1 : start;
    while (at < span.end() && (quoted ? text.charAt(at) != '"' : !isSpace(text.charAt(at)))) {
      if (text.charAt(at) == '\\') {
        at = Backslashes.read(text, at, span.end(), element);
      } else {
        element.append(text.charAt(at++));
      }
    }
    if (quoted && at >= span.end()) {
      throw new TclException("unmatched open quote in list");
    }
    elements.add(TclValue.of(element.toString()));
    return quoted ? requireSpace(span, at + 1, "quotes") : at;
  }

  private static int requireSpace(Span span, int at, String kind) {
    int end = at;
    while (end < Math.min(span.end(), at + SHOWN_JUNK) && !isSpace(span.text().charAt(end))) {
      end++;
    }
    if (end > at) {
      String junk = span.text().substring(at, end);
      throw new TclException(
          "list element in " + kind + " followed by \"" + junk + "\" instead of space");
    }
    return at;
  }

  /** Where the brace at {@code open} closes, or -1. */
  static int matchingBrace(String text, int open, int end) {
    int depth = 0;
    for (int at = open; at < end; at += text.charAt(at) == '\\' ? 2 : 1) {
      depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static String format(List<String> elements) {
    StringBuilder text = new StringBuilder();
    for (String element : elements) {
      boolean first = text.isEmpty();
      text.append(first ? "" : " ").append(quote(element, first));
    }
    return text.toString();
  }

  private static String quote(String element, boolean first) {
    if (element.isEmpty()) {
      return "{}";
    }
    boolean comment = first && element.charAt(0) == '#';
    boolean wantsBraces = comment || element.charAt(0) == '{' || element.charAt(0) == '"';
    boolean wantsEscapes = false;
    for (int at = 0; at < element.length(); at++) {
      char c = element.charAt(at);
      wantsBraces |= isSpace(c) || "[$;\\".indexOf(c) >= 0;
      wantsEscapes |= c == ']' || c == '"';
    }
    String braced = "{" + element + "}";
    boolean balanced = matchingBrace(braced, 0, braced.length()) == braced.length() - 1;
    if (balanced && !element.contains("\\\n") && (wantsBraces || !wantsEscapes)) {
      return wantsBraces ? braced : element;
    }
    StringBuilder escaped = new StringBuilder(comment ? "\\" : "");
    for (int at = 0; at < element.length(); at++) {
      char c = element.charAt(at);
      boolean harmlessBrace = balanced && !wantsBraces && (c == '{' || c == '}');
      escaped.append(harmlessBrace ? String.valueOf(c) : Backslashes.escape(c));
    }
    return escaped.toString();
  }

  /** Joins values with spaces after trimming each, as {@code concat} and {@code eval} do. */
  public static TclValue concat(List<TclValue> values) {
    if (values.stream().allMatch(TclValue::isPureList)) {
      return TclValue.list(values.stream().flatMap(value -> value.asList().stream()).toList());
    }
    List<String> parts = new ArrayList<>();
    for (TclValue value : values) {
      String text = value.toString().stripLeading();
      String trimmed = text.stripTrailing();
      if (!trimmed.isEmpty()) {
        boolean escapedSpace = trimmed.endsWith("\\") && trimmed.length() < text.length();
        parts.add(escapedSpace ? text.substring(0, trimmed.length() + 1) : trimmed);
      }
    }
    return TclValue.of(String.join(" ", parts));
  }
}
