package synth.cli.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.cli.flow.Session;
import synth.cli.syntax.UsageException;
import synth.tcl.SearchPath;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The everyday commands of Genus. */
final class GenusCommands {
  private final ForeignShell shell;
  private final Map<String, TclValue> attributes = new HashMap<>();

  GenusCommands(ForeignShell shell) {
    this.shell = shell;
  }

  void install(CommandTable table) {
    table.group("Genus");
    shell.define(
        table,
        """
        read_hdl FILES...
        Reads sources, which are also looked for on the search_path.
          -language v1995|v2001|sv|vhdl  Their language, if not Verilog
          -sv|-v2001|-v1995|-netlist  Verilog, whose edition is that of the extension
          -vhdl  VHDL
          -library NAME  The library of VHDL files
          -define MACROS  Verilog macros
        """,
        call ->
            shell.read(
                call,
                call.has("-vhdl")
                    ? "vhdl"
                    : Options.oneOf(
                        "-language",
                        call.options().text("-language").orElse("sv"),
                        List.of("v1995", "v2001", "sv", "vhdl"))));
    shell.define(
        table,
        "syn_generic [DESIGN]\nOnly builds the design if need be, since syn_map runs every stage.\n",
        call -> {
          shell.buildIfNeeded();
          shell.requireCurrent(call);
        },
        "init_design");
    shell.define(
        table,
        "syn_map [DESIGN]\nRuns do_optimize, and prints the summary line.\n",
        call -> optimize(call, "do_optimize"));
    shell.define(
        table,
        "syn_opt [DESIGN]\nSizes and buffers the gates, or runs do_optimize if there are none.\n  -incremental  It always is\n",
        call -> optimize(call, shell.incrementalCommand()));
    shell.define(
        table,
        "write_hdl [DESIGN]\nPrints the current design as Verilog; '> FILE' saves it.\n  -mapped  It is, after syn_map\n",
        call -> {
          shell.requireCurrent(call);
          shell.tcl().invoke("write_verilog");
        });
  }

  void installDatabase(CommandTable table) {
    table.action(
        "set_db WORDS...\nTakes an attribute and its value: library, a search path, an effort, lp_insert_clock_gating, auto_ungroup or max_cpus_per_server.\n",
        this::set);
    table.query("get_db WORDS...\nThe value that set_db gave to an attribute.\n", this::get);
  }

  private void optimize(Call call, String command) {
    shell.buildIfNeeded();
    shell.requireCurrent(call);
    shell.optimize(call, command, List.of());
  }

  /** The words after the root object, which may be left out. */
  private static List<TclValue> ofRoot(Call call, int count) {
    List<TclValue> words = call.operands();
    List<TclValue> rest = words.subList(words.get(0).toString().equals("/") ? 1 : 0, words.size());
    if (rest.size() != count) {
      throw new UsageException(
          "only attributes of the root are known; for objects use SDC commands such as get_cells and set_dont_use");
    }
    return rest;
  }

  private static String attributeName(TclValue word) {
    return word.toString().replaceFirst("^\\.", "");
  }

  private TclValue get(Call call) {
    String name = attributeName(ofRoot(call, 1).get(0));
    TclValue value = attributes.get(name);
    if (value == null) {
      throw new UsageException("the attribute '" + name + "' has not been set");
    }
    return value;
  }

  private void set(Call call) {
    String name = attributeName(ofRoot(call, 2).get(0));
    TclValue value = ofRoot(call, 2).get(1);
    Session session = shell.session();
    switch (name) {
      case "library" -> shell.tcl().variables().set("::" + LibraryVariables.TARGET, value);
      case "init_lib_search_path",
          "init_hdl_search_path",
          "lib_search_path",
          "hdl_search_path",
          "script_search_path" ->
          value
              .asStrings()
              .forEach(folder -> shell.tcl().invoke("lappend", SearchPath.VARIABLE, folder));
      case "syn_global_effort", "syn_generic_effort", "syn_map_effort", "syn_opt_effort" ->
          session.set("effort", value.toString().replace("express", "low"));
      case "lp_insert_clock_gating" -> session.set("clock_gating", value.toString());
      case "auto_ungroup" ->
          session.set("keep_hierarchy", String.valueOf(value.toString().equals("none")));
      case "max_cpus_per_server" ->
          session.set("threads", String.valueOf(Math.max(1, value.asInt())));
      default -> shell.warnOfNoEffect("the attribute " + name, "");
    }
    attributes.put(name, value);
  }
}
