package synth.tcl.commands.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.tcl.Arguments;
import synth.tcl.GlobPattern;
import synth.tcl.Host;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.commands.data.ListCommands;

/** The {@code glob} command. Each folder's matches are sorted, so that a flow repeats. */
final class Glob {
  private static final Pattern ALTERNATIVES = Pattern.compile("\\{([^{}]*)}");

  private Glob() {}

  static TclValue run(Host host, Arguments args) {
    Switches switches =
        new Switches(args, 1, "-directory=", "-join", "-nocomplain", "-tails", "-types=");
    String base = switches.valueOr("-directory", "").toString();
    List<String> types = switches.valueOr("-types", "").asStrings();
    List<String> found = new ArrayList<>();
    List<String> words = TclValue.list(switches.rest().words()).asStrings();
    for (String pattern : switches.has("-join") ? List.of(FileNames.join(words)) : words) {
      for (String name : matches(host, base, pattern)) {
        Path path = FileCommands.resolve(host, FileNames.join(List.of(base, name)));
        if (Files.exists(path)
            && (types.isEmpty() || types.contains(Files.isDirectory(path) ? "d" : "f"))) {
          found.add(switches.has("-tails") ? name : FileNames.join(List.of(base, name)));
        }
      }
    }
    if (found.isEmpty() && !switches.has("-nocomplain")) {
      String patterns = ListCommands.join(switches.rest().words(), " ");
      String plural = switches.rest().has(1) ? "s" : "";
      throw new TclException("no files matched glob pattern" + plural + " \"" + patterns + "\"");
    }
    return TclValue.strings(found);
  }

  private static List<String> matches(Host host, String base, String pattern) {
    Matcher choice = ALTERNATIVES.matcher(pattern);
    if (choice.find()) {
      return Arrays.stream(choice.group(1).split(",", -1))
          .map(
              option ->
                  pattern.substring(0, choice.start()) + option + pattern.substring(choice.end()))
          .flatMap(plain -> matches(host, base, plain).stream())
          .toList();
    }
    List<String> names = List.of("");
    for (String part : FileNames.split(pattern)) {
      List<String> longer = new ArrayList<>();
      for (String name : names) {
        Path folder = FileCommands.resolve(host, FileNames.join(List.of(base, name, ".")));
        entries(folder.toFile(), part)
            .forEach(entry -> longer.add(FileNames.join(List.of(name, entry))));
      }
      names = longer;
    }
    return pattern.isEmpty() ? List.of() : names;
  }

  private static List<String> entries(File folder, String pattern) {
    if (pattern.chars().noneMatch(c -> "*?[\\".indexOf(c) >= 0)) {
      return List.of(pattern);
    }
    String[] entries = folder.list();
    return Arrays.stream(entries == null ? new String[0] : entries)
        .filter(
            entry ->
                entry.startsWith(".") == pattern.startsWith(".")
                    && GlobPattern.matches(pattern, entry))
        .sorted()
        .toList();
  }
}
