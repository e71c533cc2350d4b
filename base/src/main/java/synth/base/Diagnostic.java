package synth.base;

import java.util.Locale;

/** One message for the user. Its {@code name} is the handle that silences or promotes it. */
public record Diagnostic(Severity severity, Location location, String name, String text) {
  private static final int EXCERPT_WIDTH = 160;

  /** How much a diagnostic matters. */
  public enum Severity {
    WARNING,
    ERROR
  }

  /** The message, then the source line with a caret under the place. */
  public String render() {
    String headline =
        location
            + ": "
            + severity.name().toLowerCase(Locale.ROOT)
            + ": "
            + text
            + " ["
            + name
            + "]";
    SourceFile file = location.file();
    String line = file == null ? "" : file.line(location.line());
    if (line.isBlank()) {
      return headline;
    }
    int caret = Math.max(0, Math.min(location.column() - 1, line.length()));
    int start = caret < EXCERPT_WIDTH ? 0 : caret - EXCERPT_WIDTH / 2;
    String excerpt = line.substring(start, Math.min(line.length(), start + EXCERPT_WIDTH));
    return headline
        + "\n"
        + excerpt.replaceAll("[\\p{Cntrl}&&[^\t]]", "?")
        + "\n"
        + line.substring(start, caret).replaceAll("[^\t]", " ")
        + "^";
  }
}
