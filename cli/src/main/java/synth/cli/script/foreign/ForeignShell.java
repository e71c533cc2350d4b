package synth.cli.script.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.cli.syntax.UsageException;
import synth.flow.Effort;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.Host;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** What the commands of other tools' shells share. They do their work by calling ours. */
final class ForeignShell {
  /** A run of the whole flow, with what it depends on besides the design and its constraints. */
  private record Optimized(List<Object> inputs, Effort effort) {}

  private final Session session;
  private final CommandTable table;
  private final Host host;
  private boolean inUse;
  private @Nullable Optimized latest;
  private String defaultTop = "";

  ForeignShell(Session session, CommandTable table, Host host) {
    this.session = session;
    this.table = table;
    this.host = host;
  }

  Session session() {
    return session;
  }

  CommandTable table() {
    return table;
  }

  Host host() {
    return host;
  }

  Interpreter tcl() {
    return table.interpreter();
  }

  /**
   * Whether the script has shown itself to be for another shell, and so has that shell's habits.
   */
  boolean isInUse() {
    return inUse;
  }

  void markInUse() {
    inUse = true;
  }

  /** Defines a command that gives 1 when it succeeds, which scripts for those shells test. */
  void define(String text, Consumer<Call> body, String... aliases) {
    table.query(
        text,
        call -> {
          markInUse();
          body.accept(call);
          return TclValue.of(true);
        },
        aliases);
  }

  /** Puts a body in front of a command, which the body is given to call. */
  void wrap(String name, BiFunction<Arguments, Command, TclValue> body) {
    Command own = Objects.requireNonNull(tcl().find(name));
    tcl().define(name, own.usage(), arguments -> body.apply(arguments, own));
  }

  /** Calls a command. A word that is a Tcl value keeps the objects that it names. */
  TclValue call(Object... words) {
    return call(List.of(words));
  }

  TclValue call(List<?> words) {
    return tcl()
        .invoke(
            words.stream()
                .map(word -> word instanceof TclValue value ? value : TclValue.of(word.toString()))
                .toList());
  }

  void warnOfNoEffect(String subject, String advice) {
    session
        .diagnostics()
        .warning(
            tcl().location(),
            CommandTable.NO_EFFECT,
            subject + " has no effect" + (advice.isEmpty() ? "" : "; " + advice));
  }

  /** Names the top to build when a command first needs a design. */
  void setDefaultTop(String top) {
    defaultTop = top;
  }

  /** Other shells build a design as they read it. */
  void buildIfNeeded() {
    if (!session.designs().hasCurrent()) {
      call("do_build_generic", defaultTop);
    }
  }

  /** Reads files for a call that has the option {@code -library}. */
  void read(Call call, String language, List<String> files) {
    List<String> words = new ArrayList<>(List.of("read_" + language));
    if (language.equals("vhdl")) {
      String library = call.options().text("-library").orElse("work").toLowerCase(Locale.ROOT);
      words.addAll(List.of("-library", library.equals("default") ? "work" : library));
    }
    words.addAll(files);
    call(words);
  }

  /** Defines the macros of a call's {@code -define} options. */
  void defineMacros(Call call) {
    for (String macros : call.options().all("-define")) {
      TclValue.of(macros.replace(',', ' ')).asStrings().forEach(session::define);
    }
  }

  /**
   * Runs one of our optimising commands, and prints the summary line. Scripts compile again to gain
   * a little, but our flow would start afresh, and could only give the same gates or worse ones.
   */
  void optimize(Call call, String command, List<String> options) {
    buildIfNeeded();
    int at = options.indexOf("-effort");
    Effort effort =
        at < 0
            ? session.settings().flowOptions().effort()
            : Options.choice("-effort", options.get(at + 1), Effort.values());
    List<Object> inputs =
        List.of(
            session.library(),
            session.settings().flowOptions(),
            session.settings().isOn(Setting.KEEP_HIERARCHY),
            session.design().scan().style(),
            options.contains("-priority") ? options : List.of());
    Optimized earlier = latest;
    boolean isWhole = command.equals("do_optimize");
    if (isWhole
        && earlier != null
        && earlier.inputs.equals(inputs)
        && effort.compareTo(earlier.effort) <= 0) {
      call.print("Nothing has changed since the design was optimised.\n");
    } else {
      call(Stream.concat(Stream.of(command), options.stream()).toList());
      latest = isWhole ? new Optimized(inputs, effort) : earlier;
    }
    call.print(session.summary().text());
  }

  /** Notes that a command may have changed the design or its constraints. */
  void noteChange() {
    latest = null;
  }

  /** The command that improves the gates, or makes them if there are none yet. */
  String incrementalCommand() {
    return session.designs().hasCurrent() && session.design().isMapped()
        ? "do_optimize_timing"
        : "do_optimize";
  }

  /**
   * Whether a word names the current design. Genus may put the kind in front, and both shells add
   * the values of parameters to the name.
   */
  boolean isCurrentDesign(String word) {
    if (!session.designs().hasCurrent()) {
      return false;
    }
    String name = word.replaceFirst("^(design:|/designs/)", "");
    String source = session.design().elaborated().top().header().sourceName();
    return name.equals(session.design().name())
        || name.equals(source)
        || (!name.equals(word) && name.equals("*"))
        || (!session.design().parameters().isEmpty()
            && name.startsWith(source + "_")
            && session.elaboration().findUnit(name, true).isEmpty());
  }

  /** Refuses a call that names another design than the current one, on which all commands work. */
  void requireCurrent(Call call) {
    buildIfNeeded();
    for (String name : call.names()) {
      if (!isCurrentDesign(name)) {
        throw new UsageException(
            "'" + name + "' is not the current design; current_design makes it so");
      }
    }
  }
}
