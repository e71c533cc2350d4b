package synth.tcl;

/** Tcl's glob-style matching, in time proportional to the product of the two lengths at worst. */
public final class GlobPattern {
  private GlobPattern() {}

  /** Matches with {@code *}, {@code ?}, character classes and backslashes. */
  public static boolean matches(String pattern, String text) {
    return matches(pattern, text, true);
  }

  /** Matches a design object's name, in which brackets stand for themselves. */
  public static boolean matchesName(String pattern, String name) {
    return matches(pattern, name, false);
  }

  private static boolean matches(String pattern, String text, boolean classes) {
    int afterStar = -1;
    int starEnd = 0;
    int at = 0;
    int read = 0;
    while (read < text.length()) {
      if (at < pattern.length() && pattern.charAt(at) == '*') {
        afterStar = ++at;
        starEnd = read;
        continue;
      }
      at = at < pattern.length() ? matchOne(pattern, at, text.charAt(read++), classes) : -1;
      if (at < 0 && afterStar < 0) {
        return false;
      } else if (at < 0) {
        if (afterStar == pattern.length()) {
          return true;
        }
        char next = pattern.charAt(afterStar);
        starEnd = "?[\\".indexOf(next) < 0 ? text.indexOf(next, starEnd + 1) : starEnd + 1;
        if (starEnd < 0) {
          return false;
        }
        at = afterStar;
        read = starEnd;
      }
    }
    while (at < pattern.length() && pattern.charAt(at) == '*') {
      at++;
    }
    return at == pattern.length();
  }

  /** Where the pattern goes on if its element at {@code at} matches {@code c}, or -1. */
  private static int matchOne(String pattern, int at, char c, boolean classes) {
    char element = pattern.charAt(at);
    if (element == '\\' && at + 1 < pattern.length()) {
      return pattern.charAt(at + 1) == c ? at + 2 : -1;
    } else if (element != '[' || !classes) {
      return element == '?' || element == c ? at + 1 : -1;
    }
    boolean found = false;
    int next = at + 1;
    while (next < pattern.length() && pattern.charAt(next) != ']') {
      boolean range = next + 2 < pattern.length() && pattern.charAt(next + 1) == '-';
      char first = pattern.charAt(next);
      char last = range ? pattern.charAt(next + 2) : first;
      found |= Math.min(first, last) <= c && c <= Math.max(first, last);
      next += range ? 3 : 1;
    }
    return found ? Math.min(next + 1, pattern.length()) : -1;
  }
}
