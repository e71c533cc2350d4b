package synth.tcl.commands;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.GlobPattern;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.Variables;

/** The command {@code namespace}. */
final class NamespaceCommands {
  private final Interpreter tcl;
  private final Variables variables;

  /** The patterns of the commands that each namespace exports. */
  private final Map<String, List<String>> exports = new HashMap<>(Map.of("", new ArrayList<>()));

  NamespaceCommands(Interpreter tcl) {
    this.tcl = tcl;
    variables = tcl.variables();
  }

  void install() {
    Ensemble.define(tcl, "namespace", this::defineNamespace);
  }

  private void defineNamespace(Ensemble namespace) {
    namespace.add("current", "", args -> TclValue.of("::" + current()));
    namespace.add("tail", "string", args -> TclValue.of(ProcedureCommands.tail(args.text(0))));
    namespace.add(
        "qualifiers", "string", args -> TclValue.of(ProcedureCommands.qualifiers(args.text(0))));
    namespace.add(
        "exists",
        "name",
        args -> TclValue.of(exports.containsKey(variables.qualify(args.text(0)))));
    namespace.add("eval", "name arg ?arg ...?", this::evaluate);
    namespace.add("export", "?-clear? ?pattern ...?", this::export);
    namespace.add("import", "?-force? ?pattern ...?", this::importCommands);
    namespace.add(
        "parent",
        "",
        args ->
            TclValue.of(current().isEmpty() ? "" : "::" + ProcedureCommands.qualifiers(current())));
    namespace.add("upvar", "namespace ?otherVar myVar ...?", this::linkVariables);
    namespace.add("which", "?-command? ?-variable? name", this::which);
    namespace.add(
        "code",
        "script",
        args ->
            TclValue.strings(List.of("::namespace", "inscope", "::" + current(), args.text(0))));
    namespace.add(
        "inscope",
        "name script ?arg ...?",
        args ->
            tcl.invoke(
                "namespace",
                "eval",
                args.text(0),
                args.get(1) + " " + TclValue.list(args.from(2))));
    namespace.add("ensemble", "create", this::createEnsemble);
  }

  private TclValue linkVariables(Arguments args) {
    String prefix = "::" + variables.qualify(args.text(0)) + "::";
    for (int at = 1; args.has(at); at += 2) {
      variables.link(args.text(at + 1), 0, prefix.replace("::::", "::") + args.text(at));
    }
    return TclValue.empty();
  }

  private TclValue which(Arguments all) {
    Switches switches = new Switches(all, 1, "-command", "-variable");
    String name = switches.rest().text(0);
    String found =
        Stream.of(variables.qualify(name), name.replaceFirst("^::", ""))
            .map(each -> "::" + each)
            .filter(
                each -> switches.has("-variable") ? variables.exists(each) : tcl.find(each) != null)
            .findFirst()
            .orElse("");
    return TclValue.of(found);
  }

  /** Makes the namespace a command, whose subcommands are those that it exports. */
  private TclValue createEnsemble(Arguments args) {
    Arguments.choose(args.text(0), List.of("create"), "unsupported subcommand");
    String namespace = current();
    tcl.define(
        namespace,
        "subcommand ?arg ...?",
        call -> {
          List<String> members = exported(namespace).map(ProcedureCommands::tail).sorted().toList();
          String member =
              Arguments.choose(call.text(0), members, "unknown or ambiguous subcommand");
          return Objects.requireNonNull(tcl.find("::" + namespace + "::" + member))
              .call(namespace + " " + member, call.from(1));
        });
    return TclValue.of("::" + namespace);
  }

  /** The full names of the commands that a namespace exports. */
  private Stream<String> exported(String namespace) {
    return List.copyOf(tcl.commandNames()).stream()
        .filter(name -> ProcedureCommands.qualifiers(name).equals(namespace))
        .filter(
            name ->
                exportsOf(namespace).stream()
                    .anyMatch(
                        pattern -> GlobPattern.matches(pattern, ProcedureCommands.tail(name))));
  }

  private String current() {
    return ProcedureCommands.qualifiers(variables.qualify(""));
  }

  private List<String> exportsOf(String namespace) {
    return exports.computeIfAbsent(namespace, absent -> new ArrayList<>());
  }

  private TclValue evaluate(Arguments args) {
    String name = variables.qualify(args.text(0));
    for (String outer = name; !outer.isEmpty(); outer = ProcedureCommands.qualifiers(outer)) {
      exportsOf(outer);
    }
    String prefix = name.isEmpty() ? "" : name + "::";
    return variables.inFrame(prefix, false, args.words(), () -> tcl.evaluate(args.joined(1)));
  }

  private TclValue export(Arguments args) {
    Switches switches = new Switches(args, 0, "-clear");
    List<String> patterns = exportsOf(current());
    if (switches.has("-clear")) {
      patterns.clear();
    }
    switches.rest().words().forEach(pattern -> patterns.add(pattern.toString()));
    return args.has(0) ? TclValue.empty() : TclValue.strings(patterns);
  }

  private TclValue importCommands(Arguments args) {
    for (TclValue word : new Switches(args, 0, "-force").rest().words()) {
      String pattern = word.toString().replaceFirst("^::", "");
      String namespace = ProcedureCommands.qualifiers(pattern);
      if (!exports.containsKey(namespace)) {
        throw new TclException("unknown namespace in import pattern \"" + word + "\"");
      }
      exported(namespace)
          .filter(name -> GlobPattern.matches(pattern, name))
          .forEach(
              name ->
                  tcl.define(
                      variables.qualify(ProcedureCommands.tail(name)),
                      Objects.requireNonNull(tcl.find("::" + name))));
    }
    return TclValue.empty();
  }
}
