package synth.sdc;

import java.util.ArrayList;
import java.util.List;
import synth.tcl.Arguments;
import synth.tcl.Interpreter;
import synth.tcl.TclValue;
import synth.tcl.table.ArgumentException;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.timing.constraints.Edges;
import synth.timing.constraints.Target;

/** Installs the SDC commands. */
public final class SdcCommands {
  /** The options by which most commands choose transitions and analyses. */
  static final String QUALIFIERS =
      """
        -rise  For rising signals only
        -fall  For falling signals only
        -max  For the longest path, which is the default
        -min  For the shortest path, which synthesis does not analyse
      """;

  private static final String WITHOUT_EFFECT =
      """
      create_voltage_area group_path set_clock_gating_check set_clock_sense
      set_data_check set_disable_timing set_dont_touch_network set_drive set_fanout_load
      set_ideal_latency set_ideal_network set_ideal_transition
      set_level_shifter_strategy set_level_shifter_threshold set_logic_dc set_logic_one
      set_logic_zero set_max_area set_max_dynamic_power set_max_leakage_power set_max_time_borrow
      set_min_capacitance set_min_delay set_min_porosity set_min_pulse_width
      set_operating_conditions set_port_fanout_number set_propagated_clock set_resistance set_sense
      set_timing_derate set_voltage set_wire_load_min_block_size set_wire_load_mode
      set_wire_load_selection_group""";

  private SdcCommands() {}

  public static void install(CommandTable table, SdcScope scope) {
    Units units = new Units(scope);
    table.group("Queries");
    new QueryCommands(scope).install(table);
    table.group("Constraints");
    new ClockCommands(scope, units).install(table);
    new BoundaryCommands(scope, units).install(table);
    new ExceptionCommands(scope, units).install(table);
    table.action(
        """
        set_units
        Sets the units of the constraints that follow. They start as the library's.
          -time UNIT  Such as ns or 10ps
          -capacitance UNIT  Such as pF
          -resistance UNIT  Not used
          -voltage UNIT  Not used
          -current UNIT  Not used
          -power UNIT  Not used
        """,
        units::set);
    table.action(
        "set_dont_touch OBJECTS...\nKeeps registers and instances; a module stays a module, and its library cells stay as they are.\n",
        call -> setDontTouch(call, scope));
    table.action(
        "set_dont_use PATTERNS...\nBans library cells, or allows them again if the last word is false.\n",
        call ->
            withoutFlag(call)
                .forEach(
                    pattern ->
                        scope.setDontUse(
                            pattern, !call.names().contains("false"), call.location())));
    table
        .interpreter()
        .define("unknown", "name ?arg ...?", call -> bitIndex(call, table.interpreter()));
    for (String name : WITHOUT_EFFECT.replace('\n', ' ').split(" ")) {
      table
          .interpreter()
          .define(
              name,
              "?arg ...?",
              arguments -> {
                scope
                    .diagnostics()
                    .warning(
                        table.interpreter().location(),
                        "sdc-no-effect",
                        name + " has no effect on synthesis");
                return TclValue.empty();
              });
    }
  }

  /** SDC files write {@code data[3]} without braces, which to Tcl calls a command named 3. */
  private static TclValue bitIndex(Arguments call, Interpreter tcl) {
    if (call.has(1) || !call.text(0).matches("[0-9]+|\\*")) {
      throw tcl.unknownCommand(call.text(0));
    }
    return TclValue.of("[" + call.text(0) + "]");
  }

  private static List<String> withoutFlag(Call call) {
    return call.names().stream()
        .filter(word -> !word.equals("true") && !word.equals("false"))
        .toList();
  }

  private static void setDontTouch(Call call, SdcScope scope) {
    if (call.names().contains("false")) {
      throw new ArgumentException(
          "a mark cannot be taken off; do_dissolve_hierarchy flattens a kept module");
    }
    ObjectFinder finder = new ObjectFinder(scope);
    List<String> names = new ArrayList<>();
    for (String name : withoutFlag(call)) {
      if (scope.objects().hasModule(name)) {
        names.add(name);
      } else {
        finder
            .resolve(call, TclValue.strings(List.of(name)), Target.Kind.CELL)
            .forEach(cell -> names.add(cell.name()));
      }
    }
    scope.setDontTouch(names);
  }

  static Edges edges(Call call) {
    return Edges.of(call.has("-rise"), call.has("-fall"));
  }

  /** Whether a command with the {@link #QUALIFIERS} bears on the longest path. */
  static boolean isForSetup(Call call) {
    return call.has("-max") || !call.has("-min");
  }
}
