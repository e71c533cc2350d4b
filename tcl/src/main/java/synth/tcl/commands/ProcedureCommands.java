package synth.tcl.commands;

import java.util.Collection;
import java.util.List;
import synth.base.SourceFile;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.Ensemble;
import synth.tcl.GlobPattern;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.Variables;

/** Commands that define procedures and aliases, or ask about them. */
final class ProcedureCommands {
  private final Interpreter tcl;
  private final Variables variables;

  ProcedureCommands(Interpreter tcl) {
    this.tcl = tcl;
    variables = tcl.variables();
  }

  void install() {
    tcl.define("proc", "name args body", this::define);
    tcl.define("apply", "lambdaExpr ?arg ...?", this::apply);
    tcl.define("rename", "oldName newName", this::rename);
    Ensemble.define(tcl, "info", this::defineInfo);
    Ensemble.define(
        tcl, "interp", interp -> interp.add("alias", "{} name {} command ?arg ...?", this::alias));
  }

  /** A name without its namespaces. */
  static String tail(String name) {
    return name.contains("::") ? name.substring(name.lastIndexOf("::") + 2) : name;
  }

  static String qualifiers(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf("::")));
  }

  private TclValue define(Arguments args) {
    String name = variables.qualify(args.text(0));
    String prefix = name.substring(0, name.length() - tail(name).length());
    tcl.define(name, Procedure.of(tcl, prefix, args.get(1), args.get(2)));
    return TclValue.empty();
  }

  private TclValue apply(Arguments args) {
    List<TclValue> lambda = args.get(0).asList();
    if (lambda.size() != 2) {
      throw new TclException("can't interpret \"" + args.get(0) + "\" as a lambda expression");
    }
    return Procedure.of(tcl, "", lambda.get(0), lambda.get(1))
        .call("apply lambdaExpr", args.from(1));
  }

  private TclValue rename(Arguments args) {
    Command command = tcl.find(args.text(0));
    boolean deletes = args.text(1).isEmpty();
    if (command == null) {
      String action = deletes ? "delete" : "rename";
      throw new TclException("can't " + action + " \"" + args.get(0) + "\": command doesn't exist");
    } else if (tcl.find(args.text(1)) != null) {
      throw new TclException("can't rename to \"" + args.get(1) + "\": command already exists");
    }
    tcl.undefine(tcl.resolve(args.text(0)));
    if (!deletes) {
      tcl.define(variables.qualify(args.text(1)), command);
    }
    return TclValue.empty();
  }

  private TclValue alias(Arguments args) {
    if (!args.text(0).isEmpty() || !args.text(2).isEmpty()) {
      throw new TclException("there is only one interpreter, named {}");
    }
    TclValue prefix = TclValue.list(args.from(3));
    tcl.define(
        variables.atLevel(0, () -> variables.qualify(args.text(1))),
        "?arg ...?",
        call -> tcl.evaluate(call.words().stream().reduce(prefix, TclValue::appended)));
    return args.get(1);
  }

  private void defineInfo(Ensemble info) {
    info.add("exists", "varName", args -> TclValue.of(variables.exists(args.text(0))));
    info.add("commands", "?pattern?", args -> matching(tcl.commandNames(), args));
    info.add("procs", "?pattern?", args -> matching(procedureNames(), args));
    info.add("vars", "?pattern?", args -> matching(variables.names(), args));
    info.add(
        "globals", "?pattern?", args -> matching(variables.atLevel(0, variables::names), args));
    info.add("args", "procname", args -> TclValue.strings(procedure(args).names()));
    info.add("body", "procname", args -> procedure(args).body());
    info.add("default", "procname arg varname", this::defaultValue);
    info.add("locals", "?pattern?", args -> matching(variables.localNames(), args));
    // Asking Java for the name would look it up on the network.
    info.add("hostname", "", args -> tcl.invoke("exec", "uname", "-n"));
    info.add("nameofexecutable", "", args -> TclValue.of("synth"));
    info.add("level", "?number?", this::level);
    info.add("frame", "0", this::frame);
    info.add("script", "", args -> TclValue.of(tcl.scriptName()));
    info.add("complete", "command", args -> TclValue.of(Interpreter.isComplete(args.text(0))));
    info.add("patchlevel", "", args -> variables.get("::tcl_patchLevel"));
    info.add("tclversion", "", args -> variables.get("::tcl_version"));
  }

  private List<String> procedureNames() {
    return tcl.commandNames().stream()
        .filter(
            name -> {
              Command command = tcl.find(name);
              return command != null && command.body() instanceof Procedure;
            })
        .toList();
  }

  private static TclValue matching(Collection<String> names, Arguments args) {
    String pattern = args.textOr(0, "*");
    return TclValue.strings(
        names.stream()
            .map(name -> pattern.contains("::") ? "::" + name : name)
            .filter(
                name ->
                    pattern.contains("::")
                        ? GlobPattern.matches(pattern.replaceFirst("^(::)?", "::"), name)
                        : !name.contains("::") && GlobPattern.matches(pattern, name))
            .sorted()
            .toList());
  }

  private Procedure procedure(Arguments args) {
    Command command = tcl.find(args.text(0));
    if (command != null && command.body() instanceof Procedure procedure) {
      return procedure;
    }
    throw new TclException("\"" + args.get(0) + "\" isn't a procedure");
  }

  /** Where the running command stands, which is how a procedure finds its own file. */
  private TclValue frame(Arguments args) {
    SourceFile file = tcl.location().file();
    if (args.get(0).asInt() != 0) {
      throw new TclException("bad level \"" + args.get(0) + "\"").withHint("; only 0 is known");
    }
    return TclValue.strings(
        file == null
            ? List.of("type", "eval")
            : List.of(
                "type", "source",
                "line", String.valueOf(tcl.location().line()),
                "file", tcl.invoke("file", "normalize", file.name()).toString()));
  }

  private TclValue defaultValue(Arguments args) {
    int index = procedure(args).names().indexOf(args.text(1));
    if (index < 0) {
      throw new TclException(
          "procedure \"" + args.get(0) + "\" doesn't have an argument \"" + args.get(1) + "\"");
    }
    List<TclValue> parameter = procedure(args).parameters().get(index);
    variables.set(args.text(2), parameter.size() > 1 ? parameter.get(1) : TclValue.empty());
    return TclValue.of(parameter.size() > 1);
  }

  private TclValue level(Arguments args) {
    if (!args.has(0)) {
      return TclValue.of(variables.level());
    }
    int asked = args.get(0).asInt();
    int level = asked > 0 ? asked : variables.level() + asked;
    if (level < 1 || level > variables.level()) {
      throw new TclException("bad level \"" + asked + "\"");
    }
    return TclValue.list(variables.callAt(level));
  }
}
