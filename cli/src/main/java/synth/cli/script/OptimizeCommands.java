package synth.cli.script;

import java.util.List;
import synth.cli.flow.OptimizationRunner;
import synth.cli.flow.Session;
import synth.cli.settings.Setting;
import synth.cli.settings.Settings;
import synth.flow.Stage;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The commands that run the whole optimisation, or one stage of it. */
record OptimizeCommands(Session session) {
  private static final String OPTIONS =
      """
        -priority area|balanced|time|power  What to prefer this once, in place of the global goal
        -effort low|medium|high  In place of the global effort
      """;

  void install(CommandTable table) {
    table.group("Optimisation");
    table.action(
        "do_optimize\nRuns every stage, from the generic netlist to tuned gates. Run again, it starts from the generic netlist.\n"
            + OPTIONS,
        call -> run(call, session::optimize));
    table.action(
        "set_default_period NS\nSets the period of all registers and ports that no clock covers, as -period does.\n",
        call -> session.setPeriod(call.number(0)));
    stage(table, "do_extract_fsm\nExtracts and encodes the state machines.\n", Stage.MACHINES);
    stage(
        table,
        "do_optimize_words\nSimplifies and shares the word operators of the generic netlist.\n",
        Stage.WORDS);
    stage(
        table,
        "do_optimize_logic\nLowers the generic netlist to bits and optimises those.\n",
        Stage.LOGIC);
    stage(
        table,
        "do_map\nMaps the generic netlist as it stands, without buffering and sizing.\n",
        Stage.MAPPING);
    stage(
        table,
        "do_optimize_timing\nSizes and buffers the mapped gates for the present constraints.\n",
        Stage.TIMING);
  }

  private void stage(CommandTable table, String help, Stage stage) {
    table.action(
        help + OPTIONS, call -> run(call, () -> new OptimizationRunner(session).run(stage)));
  }

  private void run(Call call, Runnable step) {
    Settings settings = session.settings();
    String goal = settings.text(Setting.GOAL);
    String effort = settings.text(Setting.EFFORT);
    try {
      String priority =
          Options.oneOf(
              "-priority",
              call.options().text("-priority").orElse(goal).replace("delay", "time"),
              List.of("area", "balanced", "time", "power"));
      settings.set(Setting.GOAL, "-priority", priority.replace("time", "delay"));
      settings.set(Setting.EFFORT, "-effort", call.options().text("-effort").orElse(effort));
      step.run();
    } finally {
      settings.set(Setting.GOAL, "goal", goal);
      settings.set(Setting.EFFORT, "effort", effort);
    }
  }
}
