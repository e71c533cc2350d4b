package synth.cli.read;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.cli.files.InputGuard;
import synth.cli.settings.Setting;
import synth.cli.settings.Subcommand;
import synth.cli.settings.ValueForm;
import synth.tcl.Host;

/**
 * Puts the words of each {@code -f} list in its place on the command line. A relative path that
 * names nothing in the working folder is looked for beside the list.
 */
public final class FileLists {
  private static final int DEEPEST = 100;

  /** The options that lists hold for a simulator's sake, and that say nothing of the hardware. */
  private static final String FOR_SIMULATORS =
      "-sv|-sverilog|-full64|-timescale=.*|\\+(v2k|notimingchecks?|nospecify|librescan)";

  private final Map<String, Setting> flags = new HashMap<>();
  private final Host host;
  private final InputGuard guard;

  public FileLists(Subcommand subcommand, Host host, InputGuard guard) {
    Setting.flagsOf(subcommand).forEach(option -> flags.put(option.flagName(), option));
    this.host = host;
    this.guard = guard;
  }

  /** The words with each list expanded, and each flag in its plain spelling. */
  public List<String> expand(List<String> words) {
    return expand(words, 0);
  }

  private List<String> expand(List<String> words, int depth) {
    List<String> expanded = new ArrayList<>();
    Deque<String> pending = new ArrayDeque<>(words);
    while (!pending.isEmpty() && !pending.getFirst().equals("--")) {
      List<String> plain = new ArrayList<>(plainSpelling(pending.remove()));
      if (plain.size() == 1 && takesValue(plain.get(0)) && !pending.isEmpty()) {
        plain.add(pending.remove());
      }
      boolean isList = plain.size() == 2 && plain.get(0).equals(Setting.FILE_LIST.flagName());
      if (isList && depth == DEEPEST) {
        throw new InputException(
            Location.NONE,
            "endless-recursion",
            "the file list '" + plain.get(1) + "' names itself");
      }
      expanded.addAll(isList ? expand(read(host.resolve(plain.get(1))), depth + 1) : plain);
    }
    expanded.addAll(pending);
    return expanded;
  }

  private boolean takesValue(String flag) {
    Setting option = flags.get(flag);
    return option != null && option.form().kind() != ValueForm.Kind.SWITCH;
  }

  /** Turns the spellings of simulators and compilers into ours. */
  private List<String> plainSpelling(String given) {
    String word = given.startsWith("--") ? given.substring(1) : given;
    String[] sides = word.split("=", 2);
    if (word.equals("-F")) {
      return List.of("-f");
    } else if (sides.length == 2 && takesValue(sides[0])) {
      return List.of(sides);
    } else if (word.matches("-[IDP].+")) {
      return List.of(word.substring(0, 2), word.substring(2));
    } else if (word.matches("\\+(incdir|define|libext)\\+.*")) {
      String flag =
          word.startsWith("+incdir+") ? "-I" : word.startsWith("+define+") ? "-D" : "-libext";
      return Stream.of(word.split("\\+")).skip(2).flatMap(value -> Stream.of(flag, value)).toList();
    }
    return List.of(word);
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
    if (word.matches(FOR_SIMULATORS)) {
      return List.of();
    } else if (word.startsWith("+incdir+")) {
      List<String> options = new ArrayList<>();
      for (String folder : word.substring("+incdir+".length()).replace("\"", "").split("\\+")) {
        options.addAll(List.of("-I", locate(folder, list)));
      }
      return options;
    }
    String flag = previous.replaceFirst("^--", "-");
    Setting option = flags.get(flag);
    boolean isPath =
        option == null || !takesValue(flag) || option.form().kind() == ValueForm.Kind.INPUT;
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
