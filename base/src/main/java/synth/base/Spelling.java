package synth.base;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Helps with messages about mistyped names and stray characters. */
public final class Spelling {
  /** Curly quotes, dashes, and spaces that do not break or do not show. */
  private static final Pattern LOOK_ALIKE =
      Pattern.compile("[\\x91-\\x94\\x96\\x97‘’“”„–—−\\u00A0\\u202F\\u200B\\uFEFF]");

  private Spelling() {}

  /** Whether documents put this character in place of a plain quote, dash or space. */
  public static boolean isLookAlike(char character) {
    return LOOK_ALIKE.matcher(String.valueOf(character)).matches();
  }

  /** The text {@code ; it holds U+00A0 (no-break space)} for the first look-alike, or nothing. */
  public static String lookAlikeIn(String subject, String text) {
    Matcher found = LOOK_ALIKE.matcher(text);
    return found.find() ? "; " + subject + " holds " + describe(text.charAt(found.start())) : "";
  }

  /** The text {@code ; did you mean 'x'?} for the nearest candidate, or nothing if none is near. */
  public static String suggestion(String typed, Collection<String> candidates) {
    String best = "";
    String lower = typed.toLowerCase(Locale.ROOT);
    int limit = Math.max(1, typed.length() / 3);
    for (String candidate : candidates) {
      int distance =
          new DamerauLevenshteinDistance(limit).apply(lower, candidate.toLowerCase(Locale.ROOT));
      if (distance >= 0 && (best.isEmpty() || distance < limit || candidate.compareTo(best) < 0)) {
        best = candidate;
        limit = distance;
      }
    }
    return best.isEmpty() ? "" : "; did you mean '" + best + "'?";
  }

  /** Quotes a printable ASCII character and names any other, which may be invisible. */
  public static String describe(int codePoint) {
    if (codePoint > ' ' && codePoint < 0x7F) {
      return "'" + (char) codePoint + "'";
    }
    if (codePoint >= 0x80 && codePoint < 0xA0) {
      // Legacy files are read as Latin-1, but Windows keeps its quotes and dashes in this range.
      byte[] legacy = {(byte) codePoint};
      return describe(new String(legacy, Charset.forName("windows-1252")).charAt(0));
    }
    String name = Character.getName(codePoint);
    return String.format(Locale.ROOT, "U+%04X", codePoint)
        + (name == null ? "" : " (" + name.toLowerCase(Locale.ROOT) + ")");
  }
}
