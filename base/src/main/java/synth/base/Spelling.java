package synth.base;

import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
    int bestDistance = Math.max(1, typed.length() / 3) + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) > bestDistance) {
        continue;
      }
      int distance = distance(typed.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
      if (distance < bestDistance || (distance == bestDistance && candidate.compareTo(best) < 0)) {
        best = candidate;
        bestDistance = distance;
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

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
