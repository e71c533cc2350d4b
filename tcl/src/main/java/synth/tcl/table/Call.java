package synth.tcl.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import synth.base.InputFiles;
import synth.base.Location;
import synth.tcl.Host;
import synth.tcl.SearchPath;
import synth.tcl.TclValue;

/** One call of a tool command from a script. Its Tcl values still know which objects they name. */
public record Call(
    Options options, List<TclValue> words, Location location, SearchPath searchPath) {
  public Host host() {
    return searchPath.host();
  }

  public String command() {
    return options.syntax().name();
  }

  public boolean has(String option) {
    return options.has(option);
  }

  /** The same for code that serves several commands, not all of which have the option. */
  public boolean mayHave(String option) {
    return options.syntax().option(option).isPresent() && has(option);
  }

  public TclValue value(Options.Given given) {
    return words.get(given.position());
  }

  public List<TclValue> values(String option) {
    return options.named(option).stream().map(this::value).toList();
  }

  public Optional<TclValue> value(String option) {
    return values(option).stream().reduce((earlier, later) -> later);
  }

  /** The value of an option that the command cannot do without. */
  public TclValue required(String option) {
    return value(option)
        .orElseThrow(() -> new ArgumentException("option " + option + " is missing"));
  }

  public List<TclValue> operands() {
    return values(Options.OPERAND);
  }

  public TclValue operand(int index) {
    return operands().get(index);
  }

  /** The operand at {@code index} as a number. */
  public double number(int index) {
    return Options.number(options.syntax().operands().get(index), operand(index).toString());
  }

  /** The elements of all operands, each of which may be a list. */
  public List<String> names() {
    return operands().stream().flatMap(operand -> operand.asStrings().stream()).toList();
  }

  /** The operands as files. One that names no file may be a list of files. */
  public List<Path> files() {
    return operands().stream()
        .flatMap(
            word ->
                (searchPath.find(word.toString()).toFile().exists() ? List.of(word) : word.asList())
                    .stream())
        .map(this::existing)
        .toList();
  }

  private Path existing(TclValue name) {
    Path file = searchPath.find(name.toString());
    InputFiles.checkExists(file);
    return file;
  }

  public Path path(TclValue name) {
    return host().resolve(name.toString());
  }

  /** Shows text, and gives the empty result of a command that only reports. */
  public TclValue print(String text) {
    host().out().append(text).flush();
    return TclValue.empty();
  }
}
