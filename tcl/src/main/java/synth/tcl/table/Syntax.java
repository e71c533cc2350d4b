package synth.tcl.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.base.Spelling;

/**
 * How a command is called. Its help text is the one source for parsing, help and completion:
 *
 * <pre>
 * read_vhdl FILES...
 * Analyses VHDL files.
 *   -library|-work NAME  The library that takes them
 * </pre>
 *
 * <p>The first line names the command and its operands, of which those in brackets are optional.
 * Each indented line is an option, with a word for its value if it takes one.
 */
public record Syntax(String name, List<String> operands, String summary, List<Option> options) {

  private static final char NO_BREAK_SPACE = 0xA0;

  /** An option with its spellings, the first being the main one. A flag's value is empty. */
  public record Option(List<String> names, String value, String help) {
    public String name() {
      return names.get(0);
    }

    /** The option as help shows it: {@code -library, -work NAME}. */
    public String label() {
      return (String.join(", ", names) + " " + value).strip();
    }
  }

  public static Syntax parse(String text) {
    String[] lines = text.split("\n");
    List<String> head = List.of(lines[0].split(" "));
    List<String> summary = new ArrayList<>();
    List<Option> options = new ArrayList<>();
    for (String line : List.of(lines).subList(1, lines.length)) {
      if (line.startsWith("  -")) {
        int gap = line.indexOf("  ", 2);
        String[] form = line.substring(2, gap).split(" ", 2);
        String value = form.length > 1 ? form[1] : "";
        options.add(new Option(List.of(form[0].split("\\|")), value, line.substring(gap).strip()));
      } else {
        summary.add(line);
      }
    }
    return new Syntax(
        head.get(0), head.subList(1, head.size()), String.join(" ", summary), options);
  }

  public List<String> optionNames() {
    return options.stream().flatMap(option -> option.names.stream()).toList();
  }

  public Optional<Option> option(String spelling) {
    return options.stream().filter(option -> option.names.contains(spelling)).findFirst();
  }

  /** The command with its operands, on one line. */
  public String synopsis() {
    return (name + (options.isEmpty() ? " " : " [OPTIONS] ") + String.join(" ", operands)).strip();
  }

  public String help() {
    StringBuilder text = new StringBuilder(synopsis() + "\n  " + summary + "\n");
    int width = options.stream().mapToInt(option -> option.label().length()).max().orElse(0);
    for (Option option : options) {
      String padding = " ".repeat(width - option.label().length() + 2);
      text.append("    ").append(option.label()).append(padding).append(option.help).append('\n');
    }
    return text.toString();
  }

  /** Sorts words into options and operands. A unique prefix stands for an option. */
  public Options read(List<String> words) {
    List<Options.Given> given = new ArrayList<>();
    words.forEach(Syntax::refusePasted);
    boolean operandsOnly = false;
    for (int at = 0; at < words.size(); at++) {
      String word = words.get(at);
      if (operandsOnly || !looksLikeOption(word)) {
        given.add(new Options.Given(Options.OPERAND, word, at));
      } else if (word.equals("--")) {
        operandsOnly = true;
      } else {
        Option option = find(word);
        if (!option.value.isEmpty() && ++at == words.size()) {
          throw new ArgumentException("option " + word + " needs a value: " + option.label());
        }
        given.add(new Options.Given(option.name(), words.get(at), at));
      }
    }
    Options result = new Options(this, given);
    checkOperands(result.operands());
    return result;
  }

  /** Documents put these in place of plain spaces, quotes and dashes, which they look like. */
  public static void refusePasted(String word) {
    int at =
        !word.isEmpty() && Spelling.isLookAlike(word.charAt(0)) ? 0 : word.indexOf(NO_BREAK_SPACE);
    if (at >= 0) {
      throw new ArgumentException(
          "'"
              + word
              + "' holds "
              + Spelling.describe(word.charAt(at))
              + "; type the plain character");
    }
  }

  public static boolean looksLikeOption(String word) {
    return word.length() > 1 && word.charAt(0) == '-' && "0123456789.".indexOf(word.charAt(1)) < 0;
  }

  /** The option that a word spells out, or else the only one that it begins. */
  public Optional<Option> lookUp(String word) {
    List<Option> begun =
        options.stream()
            .filter(option -> option.names.stream().anyMatch(each -> each.startsWith(word)))
            .toList();
    return option(word).or(() -> begun.size() == 1 ? Optional.of(begun.get(0)) : Optional.empty());
  }

  private Option find(String word) {
    return lookUp(word)
        .orElseThrow(
            () ->
                new ArgumentException(
                    "unknown option '" + word + "'" + Spelling.suggestion(word, optionNames())));
  }

  private void checkOperands(List<String> found) {
    if (found.size() < operands.size() && !operands.get(found.size()).startsWith("[")) {
      throw new ArgumentException(operands.get(found.size()) + " is missing; usage: " + synopsis());
    } else if (found.size() > operands.size() && !synopsis().contains("...")) {
      throw new ArgumentException(
          "unexpected '" + found.get(operands.size()) + "'; usage: " + synopsis());
    }
  }
}
