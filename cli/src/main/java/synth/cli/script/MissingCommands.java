package synth.cli.script;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import synth.tcl.Command;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;

/** Names what to use in place of the well-known commands of other shells that we lack. */
final class MissingCommands {
  /** A script goes on after these, since the netlist is right without them. */
  private static final String HARMLESS =
      """
      report_qor report_constraint report_clock report_clocks report_design check_timing: use report_timing, or write_report
      report_cell report_net report_port report_lib report_clock_gating report_summary: use report_area, or write_report
      report_power: power is not estimated
      set_svf write_do_lec: use write_guide and 'synth equiv'
      change_names define_name_rules: the netlist's names are legal in its language already
      set_fix_multiple_port_nets: use 'set_global buffer_ports true'
      set_clock_gating_style: use 'set_global clock_gating true'
      suppress_message: use set_warning
      write_sdf write_script write_db write_design: use write_verilog and write_sdc
      set_flatten set_structure set_critical_range set_cost_priority optimize_netlist: use the globals goal and effort
      """;

  private static final String REFUSED =
      """
      read_ddc read_db: use read_verilog for a design, and read_liberty for a library
      synthesize: use syn_map, or do_optimize
      report: use report_area, report_timing or write_report
      set_attribute get_attribute: use set_db, set_global, or SDC commands such as set_dont_use
      insert_clock_gating: use 'compile -gate_clock'
      set_ungroup group: use the global keep_hierarchy, set_dont_touch and do_dissolve_hierarchy
      set_boundary_optimization: use set_dont_touch on the module
      remove_clock reset_path reset_design: build the design again, which clears its constraints
      insert_dft set_scan_configuration set_dft_signal: scan chains are not inserted
      optimize_registers set_optimize_registers retime: registers are not retimed
      """;

  private MissingCommands() {}

  static void install(ForeignShell shell) {
    Interpreter tcl = shell.tcl();
    Command others = Objects.requireNonNull(tcl.find("unknown"));
    tcl.define(
        "unknown",
        others.usage(),
        args -> {
          String name = args.text(0);
          Optional<String> harmless = advice(HARMLESS, name);
          Optional<String> refused = advice(REFUSED, name);
          if (harmless.isPresent()) {
            shell.warnOfNoEffect(name, harmless.get());
            return TclValue.empty();
          } else if (refused.isPresent()) {
            throw tcl.unknownCommand(name).withHint("; " + refused.get());
          }
          return others.call(args.command(), args.words());
        });
  }

  private static Optional<String> advice(String table, String command) {
    return table
        .lines()
        .map(line -> line.split(": ", 2))
        .filter(row -> List.of(row[0].split(" ")).contains(command))
        .map(row -> row[1])
        .findFirst();
  }
}
