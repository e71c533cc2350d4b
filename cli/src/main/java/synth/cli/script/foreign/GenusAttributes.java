package synth.cli.script.foreign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import synth.cli.flow.Session;
import synth.cli.syntax.UsageException;
import synth.tcl.SearchPath;
import synth.tcl.TclValue;
import synth.tcl.table.Call;

/** Genus's {@code set_db} and {@code get_db}, as our globals, queries and constraints. */
final class GenusAttributes {
  /** The attributes that are a global of ours under another name. */
  private static final Map<String, String> GLOBALS =
      Map.of(
          "lp_insert_clock_gating", "clock_gating",
          "remove_assigns", "buffer_ports",
          "hdl_vhdl_read_version", "hdl_vhdl_read_version",
          "hdl_vhdl_case", "hdl_vhdl_case",
          "hdl_max_loop_limit", "max_loop_iterations");

  private final ForeignShell shell;
  private final Map<String, TclValue> root = new HashMap<>();

  GenusAttributes(ForeignShell shell) {
    this.shell = shell;
  }

  void install() {
    shell.define(
        """
        set_db WORDS...
        Takes an attribute of the root and its value, or objects, a .attribute and its value.
          -quiet  Nothing is printed anyway
        """,
        this::set);
    shell
        .table()
        .query(
            """
            get_db WORDS...
            An attribute of the root; objects of a kind, such as ports, by a pattern; or a .attribute of objects.
              -if CONDITION  Only the objects whose attributes meet it
            """,
            this::get);
  }

  /** Whether a word stands for the root of Genus's tree of objects. */
  static boolean isRoot(TclValue word) {
    return word.toString().equals("/") || word.toString().equals("root:");
  }

  private static boolean isAttribute(TclValue word) {
    return word.toString().matches("\\.[a-z]\\w*");
  }

  private static String attributeName(TclValue word) {
    return word.toString().replaceFirst("^\\.", "");
  }

  private void set(Call call) {
    List<TclValue> words = call.operands();
    boolean hasObjects = words.size() % 2 == 1;
    if (words.size() < 2 || (hasObjects && !isRoot(words.get(0)) && !isAttribute(words.get(1)))) {
      throw new UsageException(
          "give an attribute and one value, or objects, a .attribute and one value");
    }
    for (int at = hasObjects ? 1 : 0; at < words.size(); at += 2) {
      set(
          hasObjects ? words.get(0) : TclValue.of("/"),
          attributeName(words.get(at)),
          words.get(at + 1));
    }
  }

  private void set(TclValue objects, String name, TclValue value) {
    if (isRoot(objects)) {
      setOfRoot(name, value);
      root.put(name, value);
      return;
    }
    TclValue names = plainNames(shell, objects);
    switch (name) {
      case "dont_use", "avoid" -> shell.call("set_dont_use", names, value.asBoolean());
      case "dont_retime" -> shell.call("set_dont_retime", names, value.asBoolean());
      case "ungroup_ok" -> shell.call("set_ungroup", names, value);
      case "preserve", "dont_touch" -> preserve(names, value.toString());
      default -> shell.warnOfNoEffect("the attribute " + name, "");
    }
  }

  private void preserve(TclValue objects, String how) {
    switch (how) {
      case "true", "1" -> shell.call("set_dont_touch", objects);
      case "false", "0" -> shell.call("set_dont_touch", objects, "false");
      default -> shell.call("set_size_only", objects);
    }
  }

  /** The query that lists the objects of a kind, which may be in the singular. */
  static Optional<String> queryOf(String kind) {
    return Optional.ofNullable(
        switch (kind.replaceFirst("s$", "")) {
          case "port" -> "get_ports";
          case "clock" -> "get_clocks";
          case "cell", "inst", "hinst", "instance" -> "get_cells";
          case "net", "hnet" -> "get_nets";
          case "pin", "hpin" -> "get_pins";
          case "lib_cell", "libcell", "base_cell" -> "get_lib_cells";
          case "library", "librarie" -> "get_libs";
          case "design", "subdesign", "module" -> "get_designs";
          default -> null;
        });
  }

  /** Objects under our names. Genus's are like {@code inst:top/core} or {@code /designs/top}. */
  static TclValue plainNames(ForeignShell shell, TclValue objects) {
    List<TclValue> names = new ArrayList<>();
    for (TclValue object : objects.asList()) {
      String name = object.toString();
      if (name.matches(".*ports_(in|out)/\\*")) {
        names.addAll(shell.call(name.contains("ports_in") ? "all_inputs" : "all_outputs").asList());
      } else {
        names.add(
            object.referent() != null
                ? object
                : TclValue.of(
                    name.replaceFirst("^(/.*/|design:|(base|lib)_cell:(.*/)?|[a-z]+:[^/]*/)", "")));
      }
    }
    return TclValue.list(names);
  }

  private void setOfRoot(String name, TclValue value) {
    Session session = shell.session();
    switch (name) {
      case "library" -> shell.tcl().variables().set("::" + LibraryVariables.TARGET, value);
      case "init_lib_search_path",
          "init_hdl_search_path",
          "lib_search_path",
          "hdl_search_path",
          "script_search_path" ->
          value.asList().forEach(folder -> shell.call("lappend", SearchPath.VARIABLE, folder));
      case "syn_global_effort", "syn_generic_effort", "syn_map_effort", "syn_opt_effort" ->
          session.set(
              "effort",
              value.toString().replaceFirst("express|none", "low").replace("extreme", "high"));
      case "auto_ungroup" ->
          session.set("keep_hierarchy", String.valueOf(value.toString().equals("none")));
      case "max_cpus_per_server" ->
          session.set("threads", String.valueOf(Math.max(1, value.asInt())));
      case "hdl_error_on_blackbox" ->
          session.set("allow_black_boxes", String.valueOf(!value.asBoolean()));
      case "hdl_error_on_latch" -> {
        if (value.asBoolean()) {
          session.promote("latch");
        }
      }
      case "hdl_verilog_defines" -> value.asStrings().forEach(session::define);
      case "hdl_unconnected_value", "hdl_undriven_signal_value", "hdl_undriven_output_port_value" ->
          session.set("tie_undriven", value.toString().replaceFirst("(?i)^x$", "none"));
      default -> {
        if (GLOBALS.containsKey(name)) {
          session.set(GLOBALS.get(name), value.toString());
        } else {
          shell.warnOfNoEffect("the attribute " + name, "");
        }
      }
    }
  }

  private TclValue get(Call call) {
    shell.markInUse();
    List<TclValue> words = new ArrayList<>(call.operands());
    if (isRoot(words.get(0)) && words.size() > 1) {
      words.remove(0);
    }
    TclValue last = words.get(words.size() - 1);
    boolean asksAttribute = words.size() > 1 && isAttribute(last);
    TclValue objects =
        objects(
            words.subList(0, words.size() - (asksAttribute ? 1 : 0)),
            asksAttribute || call.has("-if"));
    for (String condition : call.options().all("-if")) {
      objects =
          shell.call(
              "filter_collection", objects, condition.replaceAll("(?<![\\w*])\\.(?=[a-z])", ""));
    }
    if (!asksAttribute) {
      return objects;
    }
    return last.toString().matches("\\.(base_)?name")
        ? plainNames(shell, objects)
        : shell.call("get_attribute", objects, attributeName(last));
  }

  private TclValue objects(List<TclValue> words, boolean mayBeGiven) {
    String name = attributeName(words.get(0));
    if (name.equals("designs") || name.equals("current_design")) {
      return shell.call("current_design");
    } else if (name.endsWith("s") && queryOf(name).isPresent()) {
      return shell.call(queryOf(name).get(), words.size() > 1 ? words.get(1) : "*");
    }
    return mayBeGiven ? words.get(0) : ofRoot(name);
  }

  /** The value that an attribute of the root was given. */
  TclValue ofRoot(String name) {
    if (!root.containsKey(name) && !name.endsWith("search_path")) {
      shell.warnOfNoEffect("reading the attribute " + name, "it has not been set, and so is empty");
    }
    return root.getOrDefault(name, TclValue.empty());
  }
}
