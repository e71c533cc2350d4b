package synth.tcl;

/** Tcl's backslash sequences. */
final class Backslashes {
  private static final String LETTERS = "abfnrtv";
  private static final String CONTROLS = "\007\b\f\n\r\t\013";

  private Backslashes() {}

  /** Appends the meaning of the sequence that starts at {@code at}, and returns where it ends. */
  static int read(String text, int at, int end, StringBuilder out) {
    if (at + 1 >= end) {
      out.append('\\');
      return end;
    }
    char c = text.charAt(at + 1);
    int next = at + 2;
    if (c == '\n') {
      while (next < end && (text.charAt(next) == ' ' || text.charAt(next) == '\t')) {
        next++;
      }
      out.append(' ');
    } else if (c >= '0' && c <= '7') {
      next = code(text, at + 1, Math.min(end, at + (c <= '3' ? 4 : 3)), 8, out);
    } else if ((c == 'x' || c == 'u') && next < end && isDigit(text.charAt(next), 16)) {
      next = code(text, next, Math.min(end, next + (c == 'x' ? 2 : 4)), 16, out);
    } else {
      out.append(LETTERS.indexOf(c) >= 0 ? CONTROLS.charAt(LETTERS.indexOf(c)) : c);
    }
    return next;
  }

  /** The sequence that stands for a character in a list element without braces. */
  static String escape(char c) {
    if (CONTROLS.indexOf(c) > 1) {
      return "\\" + LETTERS.charAt(CONTROLS.indexOf(c));
    }
    return (" {}[]$;\"\\".indexOf(c) >= 0 ? "\\" : "") + c;
  }

  private static int code(String text, int start, int limit, int radix, StringBuilder out) {
    int end = start;
    while (end < limit && isDigit(text.charAt(end), radix)) {
      end++;
    }
    out.append((char) Integer.parseInt(text, start, end, radix));
    return end;
  }

  private static boolean isDigit(char c, int radix) {
    return c < 0x80 && Character.digit(c, radix) >= 0;
  }
}
