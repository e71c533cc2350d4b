package synth.timing.activity;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;

/** The words of a VCD or SAIF file, one at a time, in constant memory. */
final class ActivityTokens {
  private static final Pattern TIME_SCALE = Pattern.compile("(\\d+(?:\\.\\d*)?)([munpf]?)s");
  private static final Map<String, Double> NANOSECONDS =
      Map.of("", 1e9, "m", 1e6, "u", 1e3, "n", 1.0, "p", 1e-3, "f", 1e-6);
  private static final int LONGEST_WORD = 1 << 24;

  private final InputStream in;
  private final String file;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int end;
  private int line = 1;
  private boolean splitsAtBrackets;

  byte[] word = new byte[256];
  int length;

  ActivityTokens(InputStream in, String file) throws IOException {
    this.in = in;
    this.file = file;
    // A byte-order mark.
    while (peek() >= 0x80) {
      at++;
    }
  }

  /** From here on a bracket is a word of its own, unless a backslash comes before it. */
  void splitAtBrackets() {
    splitsAtBrackets = true;
  }

  /** The first byte of the next word, or -1 at the end of the file. */
  int skipSpace() throws IOException {
    int next = peek();
    while (next >= 0 && next <= ' ') {
      line += next == '\n' ? 1 : 0;
      at++;
      next = peek();
    }
    return next;
  }

  /** Moves to the next word, and tells whether there is one. */
  boolean advance() throws IOException {
    length = 0;
    for (int next = skipSpace(); next > ' '; next = peek()) {
      boolean isBracket =
          splitsAtBrackets
              && (next == '(' || next == ')')
              && (length == 0 || word[length - 1] != '\\');
      if (isBracket && length > 0) {
        break;
      }
      append(next);
      if (isBracket) {
        break;
      }
    }
    return length > 0;
  }

  private void append(int next) {
    if (length == LONGEST_WORD) {
      throw fault("a word is too long");
    } else if (length == word.length) {
      word = Arrays.copyOf(word, 2 * length);
    }
    word[length++] = (byte) next;
    at++;
  }

  /** The next word, in a place where the file must go on. */
  String next() throws IOException {
    if (!advance()) {
      throw fault("the file ends in the middle of a definition; is it truncated?");
    }
    return text();
  }

  String text() {
    return new String(word, 0, length, StandardCharsets.UTF_8);
  }

  double number(String text) {
    try {
      double number = Double.parseDouble(text);
      if (number >= 0 && Double.isFinite(number)) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Reported below, like a negative number.
    }
    throw fault("'" + text + "' is not a count or a time");
  }

  /** The ns in a unit such as {@code 10ps}. */
  double timeScale(String text) {
    Matcher unit = TIME_SCALE.matcher(text.toLowerCase(Locale.ROOT));
    if (!unit.matches()) {
      throw fault("'" + text + "' is not a time scale");
    }
    return number(unit.group(1)) * NANOSECONDS.getOrDefault(unit.group(2), 1.0);
  }

  InputException fault(String text) {
    return new InputException(
        new Location(new SourceFile(file, ""), line, 1), "activity-file", text);
  }

  private int peek() throws IOException {
    if (at == end) {
      at = 0;
      end = Math.max(0, in.read(buffer));
    }
    return at < end ? buffer[at] & 0xFF : -1;
  }
}
