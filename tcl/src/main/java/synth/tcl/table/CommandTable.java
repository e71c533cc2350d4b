package synth.tcl.table;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.InputException;
import synth.base.InputFiles;
import synth.base.Location;
import synth.base.OutputFiles;
import synth.tcl.Arguments;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.SearchPath;
import synth.tcl.TclException;
import synth.tcl.TclValue;

/**
 * Adds the tool's own commands to an interpreter. Each gets help, {@code > file} and {@code >>
 * file}, and its faults become Tcl errors.
 */
public final class CommandTable {
  /** The name of the warning for what is accepted only so that other tools' scripts run. */
  public static final String NO_EFFECT = "no-effect";

  /** A command as help lists it. */
  public record Entry(String group, String text, List<String> aliases) {
    public Syntax syntax() {
      return Syntax.parse(text);
    }
  }

  /** Stands between the calls of commands and the commands, and may change their words. */
  @FunctionalInterface
  public interface Adapter {
    TclValue call(Syntax syntax, List<TclValue> words, Function<List<TclValue>, TclValue> command);
  }

  /** A redirection's sign, with the file's name if no space parts them. */
  private static final Pattern REDIRECTION = Pattern.compile("(>>?)&?([^\\s>=&]\\S*)?");

  private static final int NOWHERE = -1;

  private final Interpreter tcl;
  private final Host host;
  private final Diagnostics diagnostics;
  private final Consumer<Path> outputCheck;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private String group = "";
  private Adapter adapter = (syntax, words, command) -> command.apply(words);

  /** A table whose redirections write only to files that {@code outputCheck} accepts. */
  public CommandTable(
      Interpreter tcl, Host host, Diagnostics diagnostics, Consumer<Path> outputCheck) {
    this.tcl = tcl;
    this.host = host;
    this.diagnostics = diagnostics;
    this.outputCheck = outputCheck;
  }

  public Interpreter interpreter() {
    return tcl;
  }

  /** Sets the heading under which help lists the commands that follow. */
  public void group(String heading) {
    group = heading;
  }

  /** Sends every call of the table's commands through an adapter. */
  public void adaptWith(Adapter calls) {
    adapter = calls;
  }

  /** Defines a command from its {@linkplain Syntax help text}. */
  public void query(String text, Function<Call, TclValue> body, String... aliases) {
    Entry entry = new Entry(group, text, List.of(aliases));
    List<String> names = new ArrayList<>(entry.aliases);
    names.add(0, text.substring(0, text.indexOf('\n')).split(" ")[0]);
    Function<List<TclValue>, TclValue> adapted =
        words -> {
          Syntax syntax = entry.syntax();
          return adapter.call(syntax, words, own -> call(syntax, body, own));
        };
    for (String name : names) {
      entries.put(name, entry);
      tcl.define(name, "?arg ...?", arguments -> runRedirected(arguments, adapted));
    }
  }

  /** Defines a command that has no result. */
  public void action(String text, Consumer<Call> body, String... aliases) {
    query(
        text,
        call -> {
          body.accept(call);
          return TclValue.empty();
        },
        aliases);
  }

  public List<Entry> entries() {
    return entries.values().stream().distinct().toList();
  }

  public Optional<Entry> find(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  /** Runs a body on the words before any {@code > file}, and makes its faults Tcl errors. */
  public TclValue runRedirected(Arguments arguments, Function<List<TclValue>, TclValue> body) {
    List<TclValue> words = arguments.words();
    try {
      for (int at = 0; at < words.size(); at++) {
        Matcher sign = REDIRECTION.matcher(arguments.text(at));
        int end = !sign.matches() ? NOWHERE : sign.group(2) == null ? at + 2 : at + 1;
        // Only options may follow the file.
        if (end == words.size()
            || (end != NOWHERE && Syntax.looksLikeOption(arguments.textOr(end, "")))) {
          List<TclValue> rest = new ArrayList<>(words);
          rest.subList(at, end).clear();
          String file = sign.group(2) == null ? arguments.text(at + 1) : sign.group(2);
          return redirect(() -> body.apply(rest), host.resolve(file), sign.group(1));
        }
      }
      return body.apply(words);
    } catch (ArgumentException e) {
      throw new TclException(arguments.command() + ": " + e.getMessage()).named("usage");
    } catch (InputException e) {
      Diagnostic fault = e.diagnostic();
      if (fault.location().isKnown()) {
        diagnostics.report(fault);
      }
      String place = fault.location().isKnown() ? fault.location().fileAndLine() + ": " : "";
      throw new TclException(arguments.command() + ": " + place + fault.text()).named(fault.name());
    }
  }

  private TclValue call(Syntax syntax, Function<Call, TclValue> body, List<TclValue> words) {
    List<String> texts = words.stream().map(TclValue::toString).toList();
    if (texts.equals(List.of("-help"))) {
      host.out().append(syntax.help()).flush();
      return TclValue.empty();
    }
    Options options = syntax.read(texts);
    return body.apply(new Call(options, words, tcl.location(), new SearchPath(tcl, host)));
  }

  /** Sends what a command prints to a file, or its result if it prints nothing. */
  private TclValue redirect(Supplier<TclValue> step, Path file, String sign) {
    outputCheck.accept(file);
    StringWriter printed = new StringWriter();
    TclValue result = host.redirected(new PrintWriter(printed), step);
    String text =
        printed.toString().isEmpty() && !result.toString().isEmpty()
            ? result + "\n"
            : printed.toString();
    save(file, sign, text);
    return result;
  }

  /** Puts text in a file, or at its end if the sign is {@code >>}. */
  public void save(Path file, String sign, String text) {
    outputCheck.accept(file);
    OutputFiles.write(
        file, out -> out.append(sign.equals(">>") ? earlierText(file) : "").append(text));
  }

  private static String earlierText(Path file) {
    return Files.exists(file) && !OutputFiles.isStream(file)
        ? InputFiles.decode(InputFiles.read(file, Location.NONE))
        : "";
  }
}
