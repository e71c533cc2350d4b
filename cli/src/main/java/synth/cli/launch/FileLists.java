package synth.cli.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.cli.files.InputGuard;
import synth.tcl.Host;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Syntax;

/**
 * Puts the words of each {@code -f} list in its place on the command line. A relative path that
 * names nothing in the working folder is looked for beside the list.
 */
final class FileLists {
  private static final int DEEPEST = 100;

  /** The options whose values name something that exists already. */
  private static final Set<String> INPUTS =
      Set.of("-f", "-I", "-lib", "-sdc", "-remap", "-netlist");

  private final Syntax syntax;
  private final Host host;
  private final InputGuard guard;

  FileLists(Syntax syntax, Host host, InputGuard guard) {
    this.syntax = syntax;
    this.host = host;
    this.guard = guard;
  }

  List<String> expand(List<String> words) {
    return expand(words, 0);
  }

  private List<String> expand(List<String> words, int depth) {
    List<String> expanded = new ArrayList<>();
    for (int at = 0; at < words.size(); at++) {
      boolean isList = List.of("-f", "--f", "-F").contains(words.get(at)) && at + 1 < words.size();
      if (isList && depth == DEEPEST) {
        throw new InputException(
            Location.NONE,
            "endless-recursion",
            "the file list '" + words.get(at + 1) + "' names itself");
      }
      expanded.addAll(
          isList ? expand(read(host.resolve(words.get(++at))), depth + 1) : List.of(words.get(at)));
    }
    return expanded;
  }

  private List<String> read(Path list) {
    guard.protect(list);
    SourceFile file = SourceFile.read(list, Location.NONE);
    Matcher token =
        Pattern.compile("(?://|#)[^\n]*|/\\*(?s:.*?)\\*/|((?:\"[^\"\n]*\"|\\S)++)")
            .matcher(file.text());
    List<String> words = new ArrayList<>();
    while (token.find()) {
      if (token.group(1) != null) {
        Location location = file.locate(token.start());
        String word = substitute(token.group(1), location);
        boolean quoted = word.length() > 1 && word.startsWith("\"") && word.endsWith("\"");
        String previous = words.isEmpty() ? "" : words.get(words.size() - 1);
        words.addAll(
            interpret(quoted ? word.substring(1, word.length() - 1) : word, previous, list));
      }
    }
    return words;
  }

  private List<String> interpret(String word, String previous, Path list) {
    if (word.startsWith("+incdir+")) {
      List<String> options = new ArrayList<>();
      for (String folder : word.substring("+incdir+".length()).replace("\"", "").split("\\+")) {
        options.addAll(List.of("-I", locate(folder, list)));
      }
      return options;
    } else if (word.equals("-y")) {
      throw new ArgumentException(
          "'" + list + "' uses -y, but folders are not searched for modules; list their files");
    } else if (word.equals("-v") || word.startsWith("+libext+")) {
      // A library file is read like any other, since only what the top uses is built.
      return List.of();
    }
    boolean isPath =
        syntax
            .option(previous.replaceFirst("^--", "-"))
            .map(option -> option.value().isEmpty() || INPUTS.contains(option.name()))
            .orElse(true);
    return List.of(
        isPath && !word.startsWith("-") && !word.startsWith("+") ? locate(word, list) : word);
  }

  private String locate(String name, Path list) {
    for (String spelling : List.of(name, name.replace('\\', '/'))) {
      if (Files.exists(host.resolve(spelling))) {
        return spelling;
      } else if (Files.exists(list.resolveSibling(spelling))) {
        return list.resolveSibling(spelling).toString();
      }
    }
    return name;
  }

  private String substitute(String word, Location location) {
    return Pattern.compile("\\$(?:\\{(\\w+)}|\\((\\w+)\\)|(\\w+))")
        .matcher(word)
        .replaceAll(match -> Matcher.quoteReplacement(variable(match, location)));
  }

  private String variable(MatchResult match, Location location) {
    String name = match.group(match.group(1) != null ? 1 : match.group(2) != null ? 2 : 3);
    String value = host.environment().get(name);
    if (value == null) {
      throw new InputException(
          location, "undefined-variable", "the environment has no variable '" + name + "'");
    }
    return value;
  }
}
