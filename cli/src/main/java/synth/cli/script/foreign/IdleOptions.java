package synth.cli.script.foreign;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import synth.tcl.table.Syntax;

/** The options of other shells that mean nothing here, and without which the result is right. */
final class IdleOptions {
  /** Each row is a command and some of those options. One that takes a value ends in {@code =}. */
  private static final String TABLE =
      """
      analyze: -update -create_update -verbose -rebuild -single_file= -names_file= -ilm
      define_name_rules: -target_bus_naming_style= -preserve_struct_ports -dont_change_bus_members
      change_names: -verbose -log_changes= -dont_touch= -skip_inactive_constraints -force
      check_design: -multiple_designs -no_warnings -one_level -no_connection_class -unmapped
      check_dft: -pre_dft -coverage_estimate -sample=
      compile: -area_effort= -power_effort= -exact_map -spg
      compile: -timing_high_effort_script -area_high_effort_script -top
      compile: -auto_ungroup= -no_design_rule -only_hold_time -self_gating -num_cpus= -no_uniquify
      compile: -verify -verify_effort= -congestion
      create_delay_corner: -rc_corner= -early_rc_corner= -late_rc_corner= -early_timing_condition=
      create_delay_corner: -early_library_set= -opcond= -opcond_library=
      create_library_set: -si= -aocv= -socv=
      create_timing_condition: -opcond= -opcond_library=
      define_proc_attributes: -info= -command_group= -permanent -hide_body -hidden -dont_abbrev
      define_name_rules: -equal_ports_nets -inout_ports_equal_nets -remove_port_bus -add_dummy_nets
      define_name_rules: -remove_irregular_port_bus -dummy_net_prefix= -dir_inout_as_in -prefix=
      define_name_rules: -check_bus_indexing_use_type_info -rename_three_state_port_net
      do_build_generic: -gate_clock -ref -lib_path= -libext= -trace_on_black_box
      init_design: -top=
      link: -force -all
      read_liberty: -lef= -no_warnings -aocv= -socv=
      read_sdc: -version= -echo -stop_on_errors -no_compress -verbose -mode= -view=
      report_scan: -show= -verbose -test_points= -script
      remove_assigns_without_opt: -buffer_or_inverter= -skip_unconstrained_paths
      remove_design: -hierarchy -quiet
      report_timing: -input_pins -attributes
      set_analysis_view: -hold= -leakage= -dynamic=
      set_dft_signal: -usage= -test_mode= -internal_clocks=
      set_scan_configuration: -test_mode= -internal_clocks= -insert_terminal_lockup= -lockup_type=
      set_scan_configuration: -create_dedicated_scan_out_ports= -replace=
      set_host_options: -name= -num_processes=
      syn_generic: -physical -create_floorplan -effort=
      syn_map: -physical
      syn_opt: -physical -spatial -logical
      synthesize: -csa_effort= -auto_identify_shift_register
      ungroup: -simple_names -prefix= -soft -only_user_hierarchy -simple
      uniquify: -dont_skip_empty_designs -base_name= -new_name= -cell= -reference= -verbose
      write: -xg_force_db -no_implicit -modified -pg -scenarios= -library= -compress=
      write_design: -innovus -encounter -gzip_files -hierarchical -tcf -db
      write_hdl: -v2001 -sv -pg -lec -equation -suffix= -depth=
      write_sdc: -version= -view= -mode= -constraint_mode= -strict -exclude= -no_split
      write_sdf: -version= -context= -significant_digits= -precision= -timescale= -load_delay=
      write_sdf: -edges= -recrem= -setuphold= -nonegchecks -no_escape -no_empty_cells -condelse
      write_sdf: -celltiming= -delimiter= -design= -interconn= -nosplit_timing_check
      write_sdf: -no_input_port_nets -no_output_port_nets -instance=
      """;

  private IdleOptions() {}

  /** The idle option that a word means. One of our own goes first, unless it is only begun. */
  static Optional<Syntax.Option> find(Syntax command, String word) {
    if (command.option(word).isPresent()) {
      return Optional.empty();
    }
    List<Syntax.Option> idle = of(command.name());
    return idle.stream()
        .filter(option -> option.name().equals(word))
        .findFirst()
        .or(
            () ->
                idle.stream()
                    .filter(option -> option.name().startsWith(word))
                    .filter(option -> command.lookUp(word).isEmpty())
                    .findFirst());
  }

  private static List<Syntax.Option> of(String command) {
    return TABLE
        .lines()
        .filter(row -> row.startsWith(command + ": "))
        .flatMap(row -> Arrays.stream(row.split(" ")).skip(1))
        .map(
            option ->
                new Syntax.Option(
                    List.of(option.replace("=", "")), option.endsWith("=") ? "VALUE" : "", ""))
        .toList();
  }
}
