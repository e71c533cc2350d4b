package synth.tcl.commands;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import synth.tcl.Arguments;
import synth.tcl.Ensemble;
import synth.tcl.GlobPattern;
import synth.tcl.Interpreter;
import synth.tcl.Switches;
import synth.tcl.TclException;
import synth.tcl.TclValue;
import synth.tcl.Variables;
import synth.tcl.commands.data.ListCommands;
import synth.tcl.commands.data.SearchCommands;

/** Commands that set variables and arrays, or reach into other frames. */
final class VariableCommands {
  private final Interpreter tcl;
  private final Variables variables;

  VariableCommands(Interpreter tcl) {
    this.tcl = tcl;
    variables = tcl.variables();
  }

  void install() {
    tcl.define(
        "set",
        "varName ?newValue?",
        args ->
            args.has(1) ? variables.set(args.text(0), args.get(1)) : variables.get(args.text(0)));
    tcl.define("unset", "?-nocomplain? ?--? ?name ...?", this::unset);
    tcl.define("incr", "varName ?increment?", this::increment);
    tcl.define("append", "varName ?value ...?", this::append);
    tcl.define("global", "?varName ...?", this::global);
    tcl.define("variable", "?name value ...? name ?value?", this::variable);
    tcl.define("upvar", "?level? otherVar localVar ?otherVar localVar ...?", this::upvar);
    tcl.define("uplevel", "?level? command ?arg ...?", this::uplevel);
    tcl.define("parray", "arrayName ?pattern?", this::printArray);
    Ensemble.define(tcl, "array", this::defineArray);
  }

  private TclValue unset(Arguments args) {
    boolean quiet = args.textOr(0, "").equals("-nocomplain");
    int first = quiet ? 1 : 0;
    for (TclValue name : args.from(args.textOr(first, "").equals("--") ? first + 1 : first)) {
      if (!quiet || variables.exists(name.toString())) {
        variables.unset(name.toString());
      }
    }
    return TclValue.empty();
  }

  private TclValue increment(Arguments args) {
    BigInteger old = variables.getOr(args.text(0), TclValue.of(0)).asInteger();
    BigInteger step = args.has(1) ? args.get(1).asInteger() : BigInteger.ONE;
    return variables.set(args.text(0), TclValue.ofNumber(old.add(step)));
  }

  private TclValue append(Arguments args) {
    String name = args.text(0);
    String text =
        (args.has(1) ? variables.getOr(name, TclValue.empty()) : variables.get(name)).toString();
    return variables.set(name, TclValue.of(text + ListCommands.join(args.from(1), "")));
  }

  private TclValue global(Arguments args) {
    for (TclValue name : args.words()) {
      variables.link(ProcedureCommands.tail(name.toString()), 0, name.toString());
    }
    return TclValue.empty();
  }

  private TclValue variable(Arguments args) {
    for (int at = 0; at < args.size(); at += 2) {
      String qualified = "::" + variables.qualify(args.text(at));
      variables.link(ProcedureCommands.tail(qualified), 0, qualified);
      if (args.has(at + 1)) {
        variables.set(qualified, args.get(at + 1));
      }
    }
    return TclValue.empty();
  }

  private TclValue upvar(Arguments args) {
    int first = args.size() % 2;
    int level = level(first == 1 ? args.text(0) : "1");
    for (int at = first; at < args.size(); at += 2) {
      variables.link(args.text(at + 1), level, args.text(at));
    }
    return TclValue.empty();
  }

  private TclValue uplevel(Arguments args) {
    boolean hasLevel = args.has(1) && args.text(0).matches("#?[0-9]+");
    TclValue script = args.joined(hasLevel ? 1 : 0);
    return variables.atLevel(level(hasLevel ? args.text(0) : "1"), () -> tcl.evaluate(script));
  }

  private int level(String text) {
    int level = -1;
    if (text.matches("#?[0-9]{1,9}")) {
      int number = Integer.parseInt(text.replace("#", ""));
      level = text.startsWith("#") ? number : variables.level() - number;
    }
    if (level < 0 || level > variables.level()) {
      throw new TclException("bad level \"" + text + "\"");
    }
    return level;
  }

  private void defineArray(Ensemble array) {
    array.add("exists", "arrayName", args -> TclValue.of(variables.isArray(args.text(0))));
    array.add("size", "arrayName", args -> TclValue.of(indices(args).size()));
    array.add("names", "arrayName ?mode? ?pattern?", this::arrayNames);
    array.add("get", "arrayName ?pattern?", this::arrayContents);
    array.add("set", "arrayName list", this::fillArray);
    array.add("unset", "arrayName ?pattern?", this::emptyArray);
  }

  private TclValue arrayNames(Arguments args) {
    if (!args.has(2)) {
      return TclValue.strings(indices(args));
    }
    Switches mode =
        new Switches(
            new Arguments(args.command(), args.usage(), args.from(1)),
            1,
            "-exact",
            "-glob",
            "-regexp");
    return TclValue.strings(
        variables.indices(args.text(0)).stream()
            .filter(SearchCommands.matcher(mode, "-glob", args.text(2)))
            .toList());
  }

  private TclValue printArray(Arguments args) {
    if (!variables.isArray(args.text(0))) {
      throw new TclException("\"" + args.get(0) + "\" isn't an array");
    }
    List<String> names =
        indices(args).stream().sorted().map(index -> element(args, index)).toList();
    int width = names.stream().mapToInt(String::length).max().orElse(0);
    names.forEach(
        name ->
            tcl.invoke(
                "puts", name + " ".repeat(width - name.length()) + " = " + variables.get(name)));
    return TclValue.empty();
  }

  private List<String> indices(Arguments args) {
    return variables.indices(args.text(0)).stream()
        .filter(index -> GlobPattern.matches(args.textOr(1, "*"), index))
        .toList();
  }

  private TclValue arrayContents(Arguments args) {
    List<TclValue> pairs = new ArrayList<>();
    for (String index : indices(args)) {
      Collections.addAll(pairs, TclValue.of(index), variables.get(element(args, index)));
    }
    return TclValue.list(pairs);
  }

  private TclValue fillArray(Arguments args) {
    if (args.get(1).asList().size() % 2 != 0) {
      throw new TclException("list must have an even number of elements");
    }
    args.get(1)
        .asDictionary()
        .forEach((index, value) -> variables.set(element(args, index), value));
    variables.makeArray(args.text(0));
    return TclValue.empty();
  }

  private TclValue emptyArray(Arguments args) {
    indices(args).forEach(index -> variables.unset(element(args, index)));
    if (!args.has(1) && variables.isArray(args.text(0))) {
      variables.unset(args.text(0));
    }
    return TclValue.empty();
  }

  private static String element(Arguments args, String index) {
    return args.text(0) + "(" + index + ")";
  }
}
