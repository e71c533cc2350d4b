package synth.cli.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.tcl.GlobPattern;

/**
 * The warnings that a waiver names, as {@code NAME} or {@code NAME@PLACE}. Both are patterns, and a
 * place is a file, or the module or entity in whose text the warning stands.
 */
public final class WarningFilter implements Predicate<Diagnostic> {
  /**
   * Comments and strings, which are passed over, and the openings of design units. The text is
   * searched because warnings come from the preprocessor on, before any unit is known.
   */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?im)//.*|--.*|/\\*(?s:.*?)\\*/|\"[^\"\n]*\"|\\bendmodule\\b"
              + "|(?:^|;)[ \t]*(?:module|interface|package(?:\\s+body)?|entity(?=\\s+\\w+\\s+is)"
              + "|architecture\\s+\\w+\\s+of)\\s+(?:automatic\\s+)?(\\w+)");

  private final String name;
  private final String place;
  private final Map<SourceFile, NavigableMap<Integer, String>> unitsByLine = new HashMap<>();

  private WarningFilter(String name, String place) {
    this.name = name;
    this.place = place;
  }

  public static WarningFilter parse(String text) {
    String[] parts = text.split("@", 2);
    return new WarningFilter(parts[0], parts.length > 1 ? parts[1] : "");
  }

  /**
   * The same, with a warning if no diagnostic has such a name: a misspelt promotion stops nothing.
   */
  public static WarningFilter parse(String text, Diagnostics diagnostics) {
    WarningFilter filter = parse(text);
    if (DiagnosticNames.ALL.stream().noneMatch(known -> GlobPattern.matches(filter.name, known))) {
      String near = Spelling.suggestion(filter.name, DiagnosticNames.ALL);
      diagnostics.warning(
          Location.NONE,
          "no-match",
          "no warning is named '"
              + filter.name
              + "'"
              + (near.isEmpty() ? "; '*' means all of them" : near));
    }
    return filter;
  }

  @Override
  public boolean test(Diagnostic warning) {
    if (!GlobPattern.matches(name, warning.name())) {
      return false;
    }
    SourceFile file = warning.location().file();
    return place.isEmpty()
        || (file != null
            && (GlobPattern.matches(place, file.name())
                || GlobPattern.matches("*/" + place, file.name())
                || GlobPattern.matches(place, unitAt(file, warning.location().line()))));
  }

  private String unitAt(SourceFile file, int line) {
    Map.Entry<Integer, String> unit =
        unitsByLine.computeIfAbsent(file, WarningFilter::units).floorEntry(line);
    return unit == null ? "" : unit.getValue();
  }

  private static NavigableMap<Integer, String> units(SourceFile file) {
    NavigableMap<Integer, String> units = new TreeMap<>();
    for (Matcher found = OPENING.matcher(file.text()); found.find(); ) {
      if (found.group(1) != null) {
        units.put(file.locate(found.start(1)).line(), found.group(1));
      } else if (found.group().equals("endmodule")) {
        units.put(file.locate(found.start()).line() + 1, "");
      }
    }
    return units;
  }
}
