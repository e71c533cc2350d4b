package synth.cli.script;

import java.io.File;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import synth.cli.settings.Setting;
import synth.tcl.Host;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** Finds the commands, options, globals or files that a half-typed word may become. */
record Completion(CommandTable table, Host host) {
  static final String DELIMITERS = " \t\n[;{";

  /** The whole words that can end the text before the cursor, in order. */
  List<String> candidates(String typed) {
    int start =
        Math.max(
            typed.lastIndexOf(';'),
            typed.lastIndexOf('[') > typed.lastIndexOf(']') ? typed.lastIndexOf('[') : -1);
    List<String> words = List.of(typed.substring(start + 1).stripLeading().split("[ \t\n{]+", -1));
    String last = words.get(words.size() - 1);
    return choices(words, last).stream()
        .filter(choice -> choice.startsWith(last))
        .sorted()
        .toList();
  }

  private Collection<String> choices(List<String> words, String last) {
    String command = words.get(0);
    if (words.size() == 1 || command.equals("help")) {
      return table.interpreter().commandNames();
    } else if (last.startsWith("-")) {
      return table.find(command).map(entry -> entry.syntax().optionNames()).orElse(List.of());
    } else if (words.size() == 2 && command.endsWith("_global")) {
      return Setting.globals().stream().map(Options::spell).toList();
    }
    String folder = last.substring(0, last.lastIndexOf('/') + 1);
    File[] files = host.resolve(folder + ".").toFile().listFiles();
    return Arrays.stream(files == null ? new File[0] : files)
        .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
        .toList();
  }
}
