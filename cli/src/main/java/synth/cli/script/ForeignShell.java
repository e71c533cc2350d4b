package synth.cli.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import synth.cli.flow.Session;
import synth.cli.syntax.UsageException;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;

/** What the commands of other tools' shells share. They do their work by calling ours. */
record ForeignShell(Session session, Interpreter tcl) {
  /** Defines a command that gives 1 when it succeeds, which scripts for those shells test. */
  void define(CommandTable table, String text, Consumer<Call> body, String... aliases) {
    table.query(
        text,
        call -> {
          body.accept(call);
          return TclValue.of(true);
        },
        aliases);
  }

  void warnOfNoEffect(String subject, String advice) {
    session
        .diagnostics()
        .warning(
            tcl.location(),
            CommandTable.NO_EFFECT,
            subject + " has no effect" + (advice.isEmpty() ? "" : "; " + advice));
  }

  /** Other shells build a design as they read it. */
  void buildIfNeeded() {
    if (!session.designs().hasCurrent()) {
      session.build("", Map.of());
    }
  }

  /** Reads a call's files. It has the options {@code -define} and {@code -library}. */
  void read(Call call, String language) {
    List<String> words = new ArrayList<>();
    if (language.equals("vhdl")) {
      String library = call.options().text("-library").orElse("work").toLowerCase(Locale.ROOT);
      words.addAll(List.of("read_vhdl", "-library", library.equals("default") ? "work" : library));
    } else if (language.equals("edif")) {
      words.add("read_edif");
    } else {
      words.add("read_verilog");
      call.options()
          .all("-define")
          .forEach(macros -> words.addAll(List.of("-define", macros.replace(',', ' '))));
    }
    words.addAll(call.options().operands());
    tcl.invoke(words.toArray(String[]::new));
  }

  /** Runs one of our optimising commands, and prints the summary line. */
  void optimize(Call call, String command, List<String> options) {
    buildIfNeeded();
    tcl.invoke(
        TclValue.strings(Stream.concat(Stream.of(command), options.stream()).toList()).asList());
    call.print(session.summary().text());
  }

  /** The command that improves the gates, or makes them if there are none yet. */
  String incrementalCommand() {
    return session.designs().hasCurrent() && session.design().isMapped()
        ? "do_optimize_timing"
        : "do_optimize";
  }

  /** Refuses a call that names another design than the current one, on which all commands work. */
  void requireCurrent(Call call) {
    for (String name : call.names()) {
      if (!name.equals(session.design().name())) {
        throw new UsageException(
            "'" + name + "' is not the current design; current_design makes it so");
      }
    }
  }
}
