package synth.cli.script.foreign;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import synth.cli.settings.Setting;
import synth.tcl.TclValue;
import synth.tcl.Variables;
import synth.tcl.table.Call;

/** The global variables by which scripts steer Design Compiler. Each is obeyed, or warned of. */
final class ApplicationVariables {
  /** Scripts add to these without setting them first. */
  private static final List<String> LISTS =
      List.of("search_path", LibraryVariables.TARGET, LibraryVariables.LINK, "synthetic_library");

  /** The families of that shell's other variables, which a script's own are unlikely to be in. */
  private static final Pattern FAMILIES =
      Pattern.compile(
          "(hdlin|hdlout|verilogout|vhdlout|edifout|sdfout|alib|write_name|uniquify|auto_wire_load"
              + "|compile_(seqmap|delete|preserve|enable|disable|ultra|timing|auto|clock|register|new"
              + "|implementation|instance|keep|top|use|no|advanced)|power_(cg|driven|preserve|enable|default)"
              + "|timing_(enable|disable|separate|use|non)|sh_(continue|command|output|enable|new|script)"
              + "|fsm_(auto|enable)|case_analysis|dc_allow|mw_(logic[01]|design|reference)"
              + "|report_default|test_default|high_fanout_net)_\\w+"
              + "|bus_\\w+_style|template_\\w+_style|(symbol|physical)_library|cache_(read|write)"
              + "|enable_recovery_removal_arcs|suppress_errors|tcl_precision");

  private final ForeignShell shell;
  private final Variables variables;
  private final Set<String> seen = new HashSet<>();

  ApplicationVariables(ForeignShell shell) {
    this.shell = shell;
    variables = shell.tcl().variables();
  }

  void install() {
    LISTS.forEach(name -> variables.set(name, TclValue.empty()));
    // Scripts choose their branch by the first, and look for DesignWare under the second.
    variables.set("synopsys_program_name", TclValue.of("dc_shell"));
    variables.set("synopsys_root", TclValue.empty());
    variables.set("sh_product_version", TclValue.of("synth"));
    variables.watchGlobals(
        name -> {
          if (!obey(name) && seen.add(name) && FAMILIES.matcher(name).matches()) {
            warn(name);
          }
        });
    shell
        .table()
        .action(
            "set_app_var NAME VALUE\nSets a variable such as search_path or target_library, as set does.\n",
            this::set);
    shell.table().query("get_app_var NAME\nA global variable's value.\n", this::get);
  }

  private TclValue get(Call call) {
    String name = call.operand(0).toString();
    if (!variables.exists("::" + name)) {
      shell.warnOfNoEffect("reading the variable " + name, "it has not been set, and so is empty");
    }
    return variables.getOr("::" + name, TclValue.empty());
  }

  private void set(Call call) {
    String name = call.operand(0).toString();
    seen.add(name);
    variables.set("::" + name, call.operand(1));
    if (!obey(name)) {
      warn(name);
    }
  }

  private void warn(String name) {
    shell.warnOfNoEffect("the variable " + name, "'help globals' lists our settings");
  }

  /** Acts on a variable's value, and tells whether the variable is one that is obeyed. */
  private boolean obey(String name) {
    switch (name) {
      case "search_path", "synthetic_library", LibraryVariables.LINK -> {}
      case LibraryVariables.TARGET -> shell.markInUse();
      case "current_design" -> chooseDesign(value(name).toString());
      case "hdlin_vhdl_std" -> setGlobal("hdl_vhdl_read_version", name);
      case "hdlin_while_loop_iterations" -> raiseLoopLimit(value(name).asInt());
      case "compile_fix_multiple_port_nets" -> setGlobal("buffer_ports", name);
      case "fsm_auto_inferring" -> setGlobal("extract_fsm", name);
      case "verilogout_no_tri", "verilogout_show_unconnected_pins" -> {
        // Netlists are always written so.
        return value(name).toString().matches("(?i)true|1");
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** A script of ours may use the same name for a variable of its own. */
  private void chooseDesign(String name) {
    if (!shell.session().designs().hasCurrent()) {
      shell.setDefaultTop(name);
    } else if (shell.isInUse()) {
      shell.call("current_design", name);
    }
  }

  private void raiseLoopLimit(int rounds) {
    if (rounds > Integer.parseInt(shell.session().settings().text(Setting.MAX_LOOP_ITERATIONS))) {
      shell.call("set_global", "max_loop_iterations", rounds);
    }
  }

  private void setGlobal(String global, String variable) {
    shell.call("set_global", global, value(variable));
  }

  private TclValue value(String name) {
    return variables.get("::" + name);
  }
}
