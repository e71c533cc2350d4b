package synth.cli.script.foreign;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.Variables;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;

/** The small commands that the shells of commercial tools add to Tcl. */
record ShellCommands(ForeignShell shell) {
  void install() {
    CommandTable table = shell.table();
    Interpreter tcl = shell.tcl();
    table.action(
        "define_design_lib NAME\nVHDL libraries need no definition and no folder.\n  -path DIR  Nothing is stored there\n",
        call -> {});
    table.action(
        "set_host_options\nSets the global threads.\n  -max_cores|-local_cpu N  How many\n",
        call -> shell.session().set("threads", call.required("-max_cores").toString()),
        "set_multi_cpu_usage");
    table.query(
        "getenv NAME\nAn environment variable's value.\n",
        call -> tcl.variables().get("::env(" + call.operand(0) + ")"),
        "get_unix_variable");
    table.action(
        "setenv NAME VALUE\nSets an environment variable.\n",
        call -> tcl.variables().set("::env(" + call.operand(0) + ")", call.operand(1)));
    installQuestions(table);
    table.query(
        "date\nThe date and time.\n",
        call ->
            tcl.invoke(
                "clock",
                "format",
                tcl.invoke("clock", "seconds").toString(),
                "-format",
                "%a %b %e %T %Y"));
    table.action(
        """
        redirect TARGET SCRIPT
        Runs a script, and sends what it prints to a file.
          -file  TARGET is a file, which is the default
          -variable  TARGET is a variable
          -append  Add to what it holds
          -tee  Print it too
        """,
        call -> redirect(table, call));
    // Their words may start with a dash, so they have no options.
    tcl.define("echo", "?-n? ?arg ...?", args -> echo(table, args));
    for (String name : List.of("sh", "shell")) {
      tcl.define(
          name,
          "arg ?arg ...?",
          args ->
              shell.call(
                  "exec",
                  "-ignorestderr",
                  "sh",
                  "-c",
                  String.join(" ", TclValue.list(args.words()).asStrings())));
    }
    shell.wrap("source", this::source);
    tcl.define("include", Objects.requireNonNull(tcl.find("source")));
    tcl.define("alias", "name command ?arg ...?", this::alias);
    tcl.define("quit", "?-force?", args -> tcl.invoke("exit"));
  }

  /** What scripts ask about the process and its files. */
  private void installQuestions(CommandTable table) {
    table.query(
        "which FILES...\nThe full names of those files that are on the search_path.\n",
        call ->
            TclValue.strings(
                call.names().stream()
                    .map(call.searchPath()::find)
                    .filter(Files::exists)
                    .map(file -> file.toAbsolutePath().normalize().toString())
                    .toList()));
    table.action(
        "printvar [PATTERN]\nShows global variables.\n",
        call -> {
          Variables variables = shell.tcl().variables();
          for (String name :
              shell
                  .call("info", "globals", call.operands().isEmpty() ? "*" : call.operand(0))
                  .asStrings()) {
            if (!variables.isArray("::" + name)) {
              call.print(name + " = \"" + variables.get("::" + name) + "\"\n");
            }
          }
        });
    table.action(
        "list_designs\nShows the modules that have been read.\n",
        call ->
            shell.session().elaboration().knownNames().forEach(name -> call.print(name + "\n")));
    table.query(
        "get_message_info\nThe number of errors so far.\n  -error_count  That is what it gives\n",
        call -> TclValue.of(shell.session().diagnostics().errorCount()));
    table.query(
        "cputime\nThe processor time of this run, in seconds.\n",
        call ->
            TclValue.of(
                ProcessHandle.current()
                    .info()
                    .totalCpuDuration()
                    .orElse(Duration.ZERO)
                    .toSeconds()));
    table.query(
        "mem\nThe memory of this run's heap, in kB.\n",
        call -> TclValue.of(Runtime.getRuntime().totalMemory() / 1024));
    table.query(
        "shell_is_in_topographical_mode\nAlways 0.\n",
        call -> TclValue.of(false),
        "shell_is_in_upf_mode",
        "shell_is_in_exploration_mode");
  }

  private TclValue source(Arguments args, Command source) {
    List<TclValue> words = new ArrayList<>();
    for (TclValue word : args.words()) {
      if (word.toString().startsWith("-c")) {
        shell.warnOfNoEffect("source " + word, "a script stops at its first error; use catch");
      } else if (!word.toString().equals("-quiet")) {
        words.add(word.toString().equals("-e") ? TclValue.of("-echo") : word);
      }
    }
    return shell
        .table()
        .runRedirected(
            new Arguments("source", args.usage(), words), rest -> source.call("source", rest));
  }

  private TclValue alias(Arguments args) {
    String command = args.joined(1).toString();
    shell
        .tcl()
        .define(
            args.text(0),
            "?arg ...?",
            call -> shell.tcl().evaluate(TclValue.of(command + " " + TclValue.list(call.words()))));
    return TclValue.empty();
  }

  private TclValue echo(CommandTable table, Arguments args) {
    boolean bare = args.textOr(0, "").equals("-n");
    return table.runRedirected(
        args,
        words -> {
          List<String> texts = TclValue.list(words).asStrings();
          return shell
              .tcl()
              .invoke(
                  "puts",
                  "-nonewline",
                  "stdout",
                  String.join(" ", texts.subList(bare ? 1 : 0, texts.size())) + (bare ? "" : "\n"));
        });
  }

  private void redirect(CommandTable table, Call call) {
    StringWriter printed = new StringWriter();
    String target = call.operand(0).toString();
    try {
      call.host().redirected(new PrintWriter(printed), () -> shell.tcl().evaluate(call.operand(1)));
    } finally {
      call.print(call.has("-tee") ? printed.toString() : "");
      if (call.has("-variable")) {
        shell.tcl().invoke(call.has("-append") ? "append" : "set", target, printed.toString());
      } else {
        table.save(
            call.host().resolve(target), call.has("-append") ? ">>" : ">", printed.toString());
      }
    }
  }
}
