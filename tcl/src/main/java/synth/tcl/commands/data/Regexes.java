package synth.tcl.commands.data;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import synth.tcl.Switches;
import synth.tcl.TclException;

/** Compiles Tcl's regular expressions by translating them to Java's. */
final class Regexes {
  private Regexes() {}

  /** Compiles a pattern under the options -nocase, -line and -expanded. */
  static Pattern compile(String pattern, Switches switches) {
    boolean byLine = switches.has("-line");
    int flags =
        Pattern.UNIX_LINES
            | (byLine ? Pattern.MULTILINE : Pattern.DOTALL)
            | (switches.has("-nocase") ? Pattern.CASE_INSENSITIVE : 0)
            | (switches.has("-expanded") ? Pattern.COMMENTS : 0);
    return compile(pattern, flags);
  }

  static Pattern compile(String pattern, int flags) {
    boolean byLine = (flags & Pattern.MULTILINE) != 0;
    try {
      return Pattern.compile(
          pattern.startsWith("***=")
              ? Pattern.quote(pattern.substring(4))
              : translate(pattern, byLine),
          flags);
    } catch (PatternSyntaxException e) {
      throw new TclException("couldn't compile regular expression pattern: " + e.getDescription());
    }
  }

  /** Tcl takes the shortest match if the first quantifier is not greedy and there is one branch. */
  static boolean prefersShortest(String pattern) {
    String bare =
        pattern.replaceAll("(?s)\\\\.|\\[\\^?]?(?:\\[:\\w+:]|[^]])*]", "x").replace("(?", "(");
    return !bare.contains("|") && bare.matches("(?s)[^*+?{]*(?:[*+?]|\\{\\d+,\\d*})\\?.*");
  }

  private static String translate(String pattern, boolean byLine) {
    StringBuilder out = new StringBuilder();
    for (int at = 0; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      boolean bound = at + 1 < pattern.length() && Character.isDigit(pattern.charAt(at + 1));
      if (c == '\\' && at + 1 < pattern.length()) {
        char letter = pattern.charAt(++at);
        boolean stopsAtLineEnd = byLine && (letter == 'D' || letter == 'W');
        out.append(stopsAtLineEnd ? "[" + escape(letter) + "&&[^\\n]]" : escape(letter));
      } else if (c == '[') {
        boolean stopsAtLineEnd = byLine && pattern.startsWith("[^", at);
        at = translateClass(pattern, at, out.append(stopsAtLineEnd ? "[" : ""));
        out.append(stopsAtLineEnd ? "&&[^\\n]]" : "");
      } else if (c == '$' && !byLine) {
        out.append("\\z");
      } else {
        out.append(c == '{' && !bound ? "\\" : "").append(c);
      }
    }
    return out.toString();
  }

  private static String escape(char c) {
    return switch (c) {
      case 'y' -> "\\b";
      case 'Y' -> "\\B";
      case 'm' -> "\\b(?=\\w)";
      case 'M' -> "\\b(?<=\\w)";
      case 'b' -> "\\x08";
      case 'A' -> "\\G";
      case 'Z' -> "\\z";
      default -> "\\" + c;
    };
  }

  /** Translates the class that opens at {@code open}, and returns where it closes. */
  private static int translateClass(String pattern, int open, StringBuilder out) {
    int first = open + (pattern.startsWith("[^", open) ? 2 : 1);
    out.append(pattern, open, first);
    int at = first;
    for (; at < pattern.length() && (at == first || pattern.charAt(at) != ']'); at++) {
      char c = pattern.charAt(at);
      int nameEnd = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at + 2) : -1;
      if (nameEnd > at + 2) {
        String name = pattern.substring(at + 2, nameEnd);
        String capitalized = Character.toUpperCase(name.charAt(0)) + name.substring(1);
        out.append("\\p{").append(name.equals("xdigit") ? "XDigit" : capitalized).append('}');
        at = nameEnd + 1;
      } else if (c == '\\' && at + 1 < pattern.length()) {
        out.append(escape(pattern.charAt(++at)));
      } else {
        out.append("[]&".indexOf(c) >= 0 ? "\\" : "").append(c);
      }
    }
    out.append(at < pattern.length() ? "]" : "");
    return at;
  }
}
