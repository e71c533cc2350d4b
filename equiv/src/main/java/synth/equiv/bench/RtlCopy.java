package synth.equiv.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import synth.base.Location;
import synth.base.SourceFile;

/**
 * The text of Verilog sources as one file. Verilog has one name space for modules, so those that
 * the netlist defines too get a suffix.
 */
public final class RtlCopy {
  static final String SUFFIX = "__rtl";

  private static final String COMMENT = "//[^\\n]*+|/\\*(?s:.*?)\\*/";
  private static final String GAP = "(?:\\s|" + COMMENT + ")*+";
  private static final String NAME = "(?:\\\\\\S++|`?[a-zA-Z_][\\w$]*+)";
  private static final Pattern TOKEN =
      Pattern.compile(
          COMMENT
              + "|`include\\s*+\"(?<file>[^\"\\n]++)\"|\"(?:[^\"\\\\\\n]|\\\\.)*+\"|(?<name>"
              + NAME
              + ")|[\\w$']++");

  /** What follows the name of a module in an instance, and seldom that of a signal. */
  private static final Pattern INSTANCE =
      Pattern.compile(
          GAP
              + "(?:#|(?!(?:or|and|if|case[xz]?|for|while|repeat|iff)\\b)"
              + NAME
              + GAP
              + "[(\\[])");

  private static final Set<String> BEFORE_MODULE_NAME =
      Set.of("module", "macromodule", "endmodule", "automatic");

  private final Set<String> renamed;
  private final List<Path> includeFolders;
  private final StringBuilder text = new StringBuilder();
  private final Set<Path> copied = new HashSet<>();
  private final Set<Path> open = new HashSet<>();

  /** A copy that starts with some macros, given as {@code NAME} or {@code NAME=VALUE}. */
  public RtlCopy(Set<String> renamed, List<Path> includeFolders, List<String> macros) {
    this.renamed = renamed;
    this.includeFolders = includeFolders;
    macros.forEach(
        macro ->
            text.append("`define ")
                .append(macro.contains("=") ? macro.replaceFirst("=", " ") : macro + " 1")
                .append('\n'));
  }

  /** Appends a file, unless it has been appended or included. */
  public void add(Path file) {
    if (!copied.contains(file.toAbsolutePath().normalize())) {
      copy(file);
    }
  }

  String text() {
    return text.toString();
  }

  private void copy(Path file) {
    Path key = file.toAbsolutePath().normalize();
    copied.add(key);
    // A file that includes itself does so behind a guard.
    if (!open.add(key)) {
      return;
    }
    String source = SourceFile.read(file, Location.NONE).text();
    text.append("\n// ").append(file.getFileName()).append('\n');
    Matcher token = TOKEN.matcher(source);
    int done = 0;
    List<String> before = List.of("", "");
    while (token.find()) {
      text.append(source, done, token.start());
      done = token.end();
      Optional<Path> included =
          Optional.ofNullable(token.group("file")).flatMap(name -> find(name, file));
      included.ifPresentOrElse(this::copy, () -> text.append(token.group()));
      String name = token.group("name");
      if (name != null) {
        boolean isModule =
            renamed.contains(name.startsWith("\\") ? name.substring(1) : name)
                && (BEFORE_MODULE_NAME.contains(before.get(1))
                    || before.get(0).equals("`define")
                    || INSTANCE.matcher(source).region(done, source.length()).lookingAt());
        text.append(isModule ? SUFFIX : "");
        before = List.of(before.get(1), name);
      }
    }
    text.append(source, done, source.length()).append('\n');
    open.remove(key);
  }

  private Optional<Path> find(String name, Path includer) {
    return Stream.concat(
            Stream.of(includer.resolveSibling(name)),
            includeFolders.stream().map(folder -> folder.resolve(name)))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
