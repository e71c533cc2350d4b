package synth.cli.script;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;

/** The small commands that the shells of commercial tools add to Tcl. */
record ShellCommands(ForeignShell shell) {
  private static final List<String> KNOWN_VARIABLES =
      List.of("search_path", LibraryVariables.TARGET, LibraryVariables.LINK, "synthetic_library");

  void install(CommandTable table) {
    Interpreter tcl = shell.tcl();
    table.group("Shell");
    table.action(
        "set_app_var NAME VALUE\nSets search_path, target_library or link_library, as set does.\n",
        this::setVariable);
    table.query(
        "get_app_var NAME\nA global variable's value.\n",
        call -> tcl.variables().get("::" + call.operand(0)));
    table.action(
        "define_design_lib NAME\nVHDL libraries need no definition and no folder.\n  -path DIR  Nothing is stored there\n",
        call -> {});
    table.action(
        "set_host_options\nSets the global threads.\n  -max_cores N  How many\n",
        call -> shell.session().set("threads", call.required("-max_cores").toString()));
    table.query(
        "getenv NAME\nAn environment variable's value.\n",
        call -> tcl.variables().get("::env(" + call.operand(0) + ")"));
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
    tcl.define(
        "sh",
        "arg ?arg ...?",
        args ->
            tcl.invoke(
                "exec",
                "-ignorestderr",
                "sh",
                "-c",
                String.join(" ", TclValue.list(args.words()).asStrings())));
    tcl.define("alias", "name command ?arg ...?", this::alias);
    tcl.define("quit", "?-force?", args -> tcl.invoke("exit"));
  }

  private void setVariable(Call call) {
    String name = call.operand(0).toString();
    shell.tcl().variables().set("::" + name, call.operand(1));
    if (!KNOWN_VARIABLES.contains(name)) {
      shell.warnOfNoEffect("the variable " + name, "'help globals' lists our settings");
    }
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
