package synth.equiv.report;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import synth.base.SourceFile;
import synth.equiv.model.Subject;

/**
 * Spells names as Verilog. A dot or a bracket in a hierarchical name may be part of an escaped
 * identifier, which only the sources can tell.
 */
public final class VerilogPaths {
  private static final Pattern ESCAPED = Pattern.compile("\\\\(\\S+)");

  private final Set<String> escapedNames = new HashSet<>();

  VerilogPaths(Collection<SourceFile> files) {
    files.forEach(
        file ->
            ESCAPED
                .matcher(file.text())
                .results()
                .forEach(match -> escapedNames.add(match.group(1))));
  }

  /** Any one identifier. */
  public static String escaped(String name) {
    return "\\" + name + " ";
  }

  /** The head of an instance of a design's top, with its parameters. */
  public static String instanceOf(String module, Subject subject) {
    return escaped(module)
        + (subject.parameters().isEmpty()
            ? ""
            : subject.parameters().entrySet().stream()
                .map(given -> "." + escaped(given.getKey()) + "(" + given.getValue() + ")")
                .collect(Collectors.joining(", ", "#(", ") ")));
  }

  /** A hierarchical name, with the longest escaped identifier that fits at each level. */
  String path(String name) {
    int end = name.length();
    while (end > 0
        && !(escapedNames.contains(name.substring(0, end))
            && (end == name.length() || ".[".indexOf(name.charAt(end)) >= 0))) {
      end--;
    }
    String head = end == 0 ? "" : escaped(name.substring(0, end));
    int dot = name.indexOf('.', end);
    return dot < 0
        ? head + name.substring(end)
        : head + name.substring(end, dot + 1) + path(name.substring(dot + 1));
  }
}
