package synth.tcl.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.Variables;
import synth.tcl.Wildcards;

/** The commands {@code namespace} and {@code package}. */
final class NamespaceCommands {
  private final Interpreter tcl;
  private final Variables variables;

  /** The patterns of the commands that each namespace exports. */
  private final Map<String, List<String>> exports = new HashMap<>(Map.of("", new ArrayList<>()));

  private final Map<String, String> packages =
      new HashMap<>(Map.of("Tcl", CoreCommands.PATCH_LEVEL));

  NamespaceCommands(Interpreter tcl) {
    this.tcl = tcl;
    variables = tcl.variables();
  }

  void install() {
    Ensemble.define(tcl, "namespace", this::defineNamespace);
    Ensemble.define(tcl, "package", this::definePackage);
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
      List<String> exported = exports.get(ProcedureCommands.qualifiers(pattern));
      if (exported == null) {
        throw new TclException("unknown namespace in import pattern \"" + word + "\"");
      }
      for (String name : List.copyOf(tcl.commandNames())) {
        String tail = ProcedureCommands.tail(name);
        if (Wildcards.matches(pattern, name)
            && ProcedureCommands.qualifiers(name).equals(ProcedureCommands.qualifiers(pattern))
            && exported.stream().anyMatch(each -> Wildcards.matches(each, tail))) {
          tcl.define(variables.qualify(tail), Objects.requireNonNull(tcl.find("::" + name)));
        }
      }
    }
    return TclValue.empty();
  }

  private void definePackage(Ensemble commands) {
    commands.add("provide", "package ?version?", this::provide);
    commands.add("require", "?-exact? package ?requirement ...?", this::require);
    commands.add(
        "vcompare", "version1 version2", args -> TclValue.of(compare(args.text(0), args.text(1))));
    commands.add(
        "vsatisfies",
        "version requirement",
        args -> TclValue.of(satisfies(args.text(0), args.text(1))));
  }

  private TclValue provide(Arguments args) {
    if (args.has(1)) {
      packages.put(args.text(0), args.text(1));
      return TclValue.empty();
    }
    return TclValue.of(packages.getOrDefault(args.text(0), ""));
  }

  private TclValue require(Arguments all) {
    Switches switches = new Switches(all, 1, "-exact");
    Arguments args = switches.rest();
    String version = packages.get(args.text(0));
    if (version == null) {
      throw new TclException("can't find package " + args.joined(0))
          .withHint("; source its file first");
    }
    Predicate<TclValue> met =
        wanted ->
            switches.has("-exact")
                ? (version + ".").startsWith(wanted + ".")
                : satisfies(version, wanted.toString());
    if (args.has(1) && args.from(1).stream().noneMatch(met)) {
      throw new TclException(
          "version conflict for package \""
              + args.get(0)
              + "\": have "
              + version
              + ", need "
              + args.joined(1));
    }
    return TclValue.of(version);
  }

  /** A requirement is {@code MIN-MAX}, {@code MIN-}, or {@code MIN} within its major version. */
  private static boolean satisfies(String version, String requirement) {
    String[] bounds = requirement.split("-", 2);
    return compare(version, bounds[0]) >= 0
        && (bounds.length == 1
            ? numbers(version)[0] == numbers(bounds[0])[0]
            : bounds[1].isEmpty() || compare(version, bounds[1]) < 0);
  }

  private static int compare(String first, String second) {
    return Integer.signum(Arrays.compare(numbers(first), numbers(second)));
  }

  private static int[] numbers(String version) {
    return Arrays.stream(version.replaceFirst("(\\.0)+$", "").split("\\.", -1))
        .mapToInt(part -> TclValue.of(part).asInt())
        .toArray();
  }
}
