package synth.cli.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.base.Diagnostic;
import synth.base.InputException;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.Spelling;
import synth.cli.flow.Session;
import synth.cli.syntax.UsageException;
import synth.flow.design.hierarchy.Hierarchy;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Unit;
import synth.ir.Netlist;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;

/** The commands that ask about the sources, build designs from them and shape their hierarchy. */
record DesignCommands(Session session) {
  void install(CommandTable table) {
    table.group("Sources");
    table.query(
        "get_hdl_top_level\nThe modules that nothing instantiates.\n",
        call -> TclValue.strings(tops()));
    table.query(
        "get_hdl_hierarchy [MODULE]\nA dictionary from each module, or each from MODULE down, to those that its text instantiates.\n",
        this::hierarchy);
    table.query(
        "get_hdl_type MODULE\nA module's language: Verilog, VHDL or EDIF.\n",
        call -> TclValue.of(session.sources().formatOf(unit(call)).label()));
    table.query("get_hdl_file MODULE\nThe file that holds a module.\n", this::file);
    table.group("Building");
    table.query(
        """
        do_build_generic [TOP]
        Builds a top into a generic netlist, makes it the current design, and gives its name.
          -module|-top NAME  The top, where several could be
          -all  Build every module that nothing instantiates
          -parameters PAIRS  Values for the top's parameters, as {{N 8} {M 4}}, "N=8, M=4" or {8 4}
          -library|-work NAME  The top is looked for in every library
          -architecture NAME  That of a VHDL top, if not its last
          -update  The latest sources are always used
          -extract_fsm  Set the global extract_fsm
        """,
        this::build,
        "elaborate");
    table.action(
        "set_current_module NAME\nMakes current a design that was built, or a module inside one as a design of its own.\n",
        call -> session.designs().select(call.operand(0).toString()));
    table.query(
        "check_design\nShows the session's warnings again, and gives their number.\n  -all|-summary|-unresolved  All mean the same here\n",
        this::check);
    table.action(
        "do_uniquely_instantiate\nGives each instance of a module a copy of its own.\n",
        call -> session.design().hierarchy().reshape(Hierarchy::uniquify));
    table.action(
        "do_dissolve_hierarchy [MODULES...]\nFlattens kept modules: those named, or else all.\n",
        this::dissolve);
  }

  private List<String> tops() {
    return session.elaboration().topCandidates().stream().map(Unit::name).toList();
  }

  private Unit unit(Call call) {
    String name = call.operand(0).toString();
    Elaboration elaboration = session.elaboration();
    return elaboration
        .findUnit(name, true)
        .orElseThrow(() -> unknown(name, List.copyOf(elaboration.knownNames())));
  }

  private static InputException unknown(String name, List<String> known) {
    return new InputException(
        Location.NONE,
        "unknown-module",
        "there is no module '" + name + "'" + Spelling.suggestion(name, known));
  }

  private TclValue file(Call call) {
    SourceFile file = unit(call).location().file();
    return TclValue.of(file == null ? "" : file.name());
  }

  private TclValue hierarchy(Call call) {
    Elaboration elaboration = session.elaboration();
    Map<String, TclValue> children = new LinkedHashMap<>();
    Deque<Unit> pending =
        new ArrayDeque<>(
            call.operands().isEmpty() ? elaboration.topCandidates() : List.of(unit(call)));
    while (!pending.isEmpty()) {
      Unit unit = pending.remove();
      List<String> names = unit.instantiatedNames().stream().distinct().sorted().toList();
      if (children.putIfAbsent(unit.name(), TclValue.strings(names)) == null) {
        names.forEach(
            name -> elaboration.findUnit(name, unit.isCaseSensitive()).ifPresent(pending::add));
      }
    }
    return TclValue.dictionary(children);
  }

  private TclValue build(Call call) {
    if (call.has("-all") && (!top(call).isEmpty() || call.has("-parameters"))) {
      throw new UsageException("-all goes with neither -module nor -parameters");
    } else if (call.has("-extract_fsm")) {
      session.set("extract_fsm", "true");
    }
    List<String> tops = call.has("-all") ? tops() : List.of();
    for (String top : tops.isEmpty() ? List.of(top(call)) : tops) {
      session.build(withArchitecture(call, top), parameters(call));
    }
    return TclValue.strings(tops.isEmpty() ? List.of(session.design().name()) : tops);
  }

  /** Scripts name an architecture for a Verilog module too, which has none. */
  private String withArchitecture(Call call, String top) {
    return call.options()
        .text("-architecture")
        .filter(
            name ->
                session
                    .elaboration()
                    .findUnit(top, true)
                    .flatMap(unit -> unit.withArchitecture(name))
                    .isPresent())
        .map(name -> top + "(" + name + ")")
        .orElse(top);
  }

  private static String top(Call call) {
    return call.operands().isEmpty()
        ? call.options().text("-module").orElse("")
        : call.operand(0).toString();
  }

  private static Map<String, String> parameters(Call call) {
    Map<String, String> parameters = new LinkedHashMap<>();
    String text = call.options().text("-parameters").orElse("");
    if (text.matches("(?s)\\s*\\w+\\s*=.*")) {
      for (String assignment : text.split(",(?=\\s*\\w+\\s*=)")) {
        String[] sides = assignment.split("=>?", 2);
        parameters.put(sides[0].strip(), sides[1].strip());
      }
      return parameters;
    }
    if (text.matches("\\s*-?\\d[\\w'.,\\s-]*")) {
      for (String value : text.strip().split("[,\\s]+")) {
        parameters.put(String.valueOf(parameters.size()), value);
      }
      return parameters;
    }
    for (TclValue pair : call.value("-parameters").map(TclValue::asList).orElse(List.of())) {
      if (pair.asList().size() != 2) {
        throw new UsageException("-parameters takes pairs, as {{N 8} {M 4}}, not '" + pair + "'");
      }
      parameters.put(pair.asStrings().get(0), pair.asStrings().get(1));
    }
    return parameters;
  }

  private TclValue check(Call call) {
    session.design().memories();
    List<Diagnostic> warnings =
        session.diagnostics().all().stream()
            .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
            .toList();
    warnings.forEach(warning -> call.print(warning.render() + "\n"));
    return TclValue.of(warnings.size());
  }

  private void dissolve(Call call) {
    List<String> known =
        session.design().elaborated().netlists().stream()
            .map(module -> module.header().sourceName())
            .toList();
    List<String> present =
        session.design().current().netlists().stream().map(Netlist::name).toList();
    List<String> names = call.names();
    for (String name : names) {
      if (!known.contains(name) && !present.contains(name)) {
        throw unknown(name, known);
      }
    }
    session
        .design()
        .hierarchy()
        .dissolve(
            module ->
                names.isEmpty()
                    || names.contains(module.name())
                    || names.contains(module.header().sourceName()));
  }
}
