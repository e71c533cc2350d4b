package synth.timing.activity;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import synth.timing.activity.Activity.Recording;
import synth.timing.activity.Activity.Totals;

/**
 * Reads the toggle counts and the times at 0 and 1 of a backward SAIF file (IEEE 1801, annex I).
 */
final class SaifReader {
  private static final int MAX_DEPTH = 500;

  private final ActivityFile file;
  private final ActivityTokens tokens;
  private final Map<String, Totals> totals = new HashMap<>();
  private double timeScale = 1;
  private double duration;
  private String divider = "/";

  SaifReader(ActivityFile file, ActivityTokens tokens) {
    this.file = file;
    this.tokens = tokens;
  }

  Recording read() throws IOException {
    tokens.splitAtBrackets();
    if (!next().equals("(") || !next().equals("SAIFILE")) {
      throw tokens.fault("this is neither a VCD nor a SAIF file");
    }
    entries(next(), "", 0);
    return new Recording(file.name(), file.insideTop(totals), Map.of(), Map.of(), 0, 0);
  }

  /** Reads the entries of the file or of an instance, up to its closing bracket. */
  private void entries(String first, String prefix, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw tokens.fault("instances are nested too deeply");
    }
    for (String word = first; !word.equals(")"); word = next()) {
      if (word.equals("(")) {
        switch (next()) {
          case "TIMESCALE" -> timeScale = tokens.timeScale(rest());
          case "DURATION" -> duration = tokens.number(rest());
          case "DIVIDER" -> divider = rest();
          case "INSTANCE" -> instance(prefix, depth);
          case "NET", "PORT" -> signals(prefix);
          default -> rest();
        }
      }
    }
  }

  /** The name of its module may come before its own. */
  private void instance(String prefix, int depth) throws IOException {
    String name = "";
    String word = next();
    for (; !word.equals("(") && !word.equals(")"); word = next()) {
      name = word;
    }
    entries(word, prefix + nameOf(name) + ".", depth + 1);
  }

  private void signals(String prefix) throws IOException {
    while (next().equals("(")) {
      String name = prefix + nameOf(next());
      double low = 0;
      double high = 0;
      double toggles = 0;
      while (next().equals("(")) {
        switch (next()) {
          case "T0" -> low = tokens.number(rest());
          case "T1" -> high = tokens.number(rest());
          case "TC" -> toggles = tokens.number(rest());
          default -> rest();
        }
      }
      if (duration * timeScale <= 0) {
        throw tokens.fault("the file gives no DURATION before its signals");
      } else if (low + high > 0) {
        totals.put(name, new Totals(toggles / (duration * timeScale), high / (low + high)));
      }
    }
  }

  private String nameOf(String written) {
    return ActivityFile.plain(written.replace("\"", "").replace(divider, "."));
  }

  /** The words up to the bracket that closes the present entry, joined. */
  private String rest() throws IOException {
    StringBuilder words = new StringBuilder();
    for (int open = 1; ; ) {
      String word = next();
      open += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
      if (open == 0) {
        return words.toString();
      }
      words.append(word);
    }
  }

  private String next() throws IOException {
    String word = tokens.next();
    while (word.startsWith("/*")) {
      while (!word.endsWith("*/")) {
        word = tokens.next();
      }
      word = tokens.next();
    }
    return word;
  }
}
