package synth.tcl.commands;

import java.util.List;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.Variables.Trace;

/** The command {@code trace}, for variables. */
record TraceCommand(Interpreter tcl) {
  private static final List<String> OPERATIONS = List.of("read", "write", "unset");

  void install() {
    Ensemble.define(
        tcl,
        "trace",
        trace -> {
          trace.add("add", "type name opList command", this::add);
          trace.add("remove", "type name opList command", this::remove);
          trace.add(
              "info",
              "type name",
              args -> TclValue.list(traces(args).stream().map(TraceCommand::describe).toList()));
        });
  }

  private TclValue add(Arguments args) {
    traces(args).add(0, trace(args));
    return TclValue.empty();
  }

  private TclValue remove(Arguments args) {
    TclValue given = describe(trace(args));
    traces(args).stream()
        .filter(each -> describe(each).toString().equals(given.toString()))
        .findFirst()
        .ifPresent(traces(args)::remove);
    return TclValue.empty();
  }

  private List<Trace> traces(Arguments args) {
    Arguments.choose(args.text(0), List.of("variable"), "unsupported type");
    return tcl.variables().traces(args.text(1));
  }

  private Trace trace(Arguments args) {
    List<String> given =
        args.get(2).asStrings().stream()
            .map(word -> Arguments.choose(word, OPERATIONS, "bad operation"))
            .toList();
    String command = args.text(3);
    return new Trace(
        OPERATIONS.stream().filter(given::contains).toList(),
        command,
        words -> tcl.evaluate(TclValue.of(command + " " + TclValue.strings(words))));
  }

  private static TclValue describe(Trace trace) {
    return TclValue.list(
        List.of(TclValue.strings(trace.operations()), TclValue.of(trace.command())));
  }
}
