package synth.cli.script.foreign;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import synth.base.Spelling;
import synth.tcl.Arguments;
import synth.tcl.Command;
import synth.tcl.GlobPattern;
import synth.tcl.TclValue;

/**
 * Answers for the commands that we lack: it completes abbreviations, and names what to use in place
 * of the well-known commands of other shells.
 */
record MissingCommands(ForeignShell shell) {
  /** A script goes on after these, since the netlist is right without them. */
  private static final String HARMLESS =
      """
      report_design: use report_qor, or write_report
      report_summary: use report_area, or write_report
      write_reports write_snapshot generate_reports summary_table: use write_report
      read_tcf: use read_saif or read_vcd
      saif_map *_switching_activity: activity follows the design by itself
      set_leakage_optimization set_dynamic_optimization set_max_total_power set_power_prediction: use the globals goal and effort
      set_svf set_vsdc write_do_lec set_verification_*: use write_guide and 'synth equiv'
      set_clock_gating_* identify_clock_gating: use set_clock_gating_style
      suppress_message* unsuppress_message* set_message_info print_message_info: use set_warning
      write_script write_db write_parasitics write_spef write_milkyway write_icc2_files write_environment write_template write_lib write_physical_constraints write_floorplan: use write_verilog and write_sdc
      set_flatten set_structure set_critical_range set_cost_priority set_ultra_optimization set_compile_* set_resource_* set_implementation set_datapath_* set_dp_* simplify_constants set_prefer set_multibit_options: use the globals goal and effort
      define_cost_group path_group path_adjust set_path_adjust: use group_path, or set_clock_uncertainty
      optimize_registers set_optimize_registers balance_registers set_balance_registers retime: set the global retime, and keep other registers by set_dont_retime
      set_fix_hold_options: hold is repaired with the buffers and delay cells that take least area
      remove_unconnected_ports remove_unloaded_* delete_unloaded_undriven propagate_constraints: unused logic always goes, and ports stay
      insert_tiehilo_cells add_tieoffs: constants always get tie cells
      *_license license: no licence is needed
      update_names: use define_name_rules and change_names
      update_timing: timing is always up to date
      set_scan_* set_dft_* set_test_* define_test_* define_shift_enable define_scan_chain define_dft: use set_dft_signal and set_scan_configuration
      create_test_protocol write_dft_* write_test_*: report_scan says how the chains shift
      report_scan_* report_dft*: use report_scan
      write_scandef: use write_scan_def
      *_mw_lib *_tlu_plus_files read_physical read_qrc create_rc_corner create_opcond set_ignored_layers set_preferred_routing_direction: use set_wire_rc, read_lef and read_def
      alib_analyze_libs enable_write_lib_mode list_libs: only Liberty files are read
      gui_* start_gui stop_gui: use write_report with an .html file
      time_info timestat history suspend man ls:
      """;

  private static final String REFUSED =
      """
      read_ddc read_milkyway: use read_verilog for a design, and read_liberty for a library
      rename_design: rename the module in its source
      delete_obj: use remove_design
      group: put the cells in a module of their own, and keep it with set_ungroup
      connect_scan_chains convert_to_scan: use insert_dft
      load_upf read_power_intent commit_power_intent: there is one voltage domain
      """;

  static void install(ForeignShell shell) {
    shell.wrap("unknown", new MissingCommands(shell)::answer);
  }

  /** Whether a command only shows something. A proof does more, since its failure ends a script. */
  static boolean isReport(String name) {
    return name.startsWith("report_")
        || (name.startsWith("check_") && !name.equals("check_equivalence"));
  }

  private TclValue answer(Arguments args, Command others) {
    String name = args.text(0);
    Optional<String> harmless = advice(HARMLESS, name);
    Optional<String> refused = advice(REFUSED, name);
    Optional<String> meant =
        harmless.or(() -> refused).isPresent() ? Optional.empty() : meant(name);
    if (meant.isPresent()) {
      List<Object> words = new ArrayList<>(args.words());
      words.set(0, meant.get());
      return shell.call(words);
    } else if (refused.isPresent()) {
      throw shell.tcl().unknownCommand(name).withHint("; " + refused.get());
    } else if (harmless.isPresent() || (shell.isInUse() && isReport(name))) {
      shell.warnOfNoEffect(name, harmless.orElseGet(() -> nearestReport(name)));
      return TclValue.empty();
    }
    return others.call(args.command(), args.words());
  }

  private String nearestReport(String name) {
    String near = Spelling.suggestion(name, shell.tcl().commandNames());
    return near.isEmpty() ? "'help report_*' lists our reports" : near.replaceFirst("^; ", "");
  }

  /** The command without Genus's {@code dc::}, or the only one of ours that a name begins. */
  private Optional<String> meant(String name) {
    if (name.startsWith("dc::")) {
      return Optional.of(name.substring("dc::".length()));
    }
    List<String> begun =
        shell.tcl().commandNames().stream()
            .filter(each -> shell.isInUse() && each.startsWith(name) && each.contains("_"))
            .toList();
    return begun.size() == 1 && name.contains("_") ? Optional.of(begun.get(0)) : Optional.empty();
  }

  private static Optional<String> advice(String table, String command) {
    return table
        .lines()
        .map(line -> line.split(": ?", 2))
        .filter(
            row ->
                Stream.of(row[0].split(" ")).anyMatch(each -> GlobPattern.matches(each, command)))
        .map(row -> row[1])
        .findFirst();
  }
}
