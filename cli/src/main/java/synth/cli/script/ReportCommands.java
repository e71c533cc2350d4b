package synth.cli.script;

import java.util.List;
import synth.cli.flow.OptimizationRunner;
import synth.cli.flow.Session;
import synth.cli.report.Summary;
import synth.flow.Stage;
import synth.flow.design.Snapshot;
import synth.reports.contents.MachineReport;
import synth.reports.contents.MemoryReport;
import synth.reports.contents.RegisterReport;
import synth.reports.contents.StructureReport;
import synth.reports.cost.AreaReport;
import synth.reports.cost.SummaryReport;
import synth.reports.table.Table;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The commands that report on the current design. Each prints, and gives its main figure. */
record ReportCommands(Session session) {
  void install(CommandTable table) {
    table.group("Reports");
    table.query(
        """
        report_area
        Shows area by kind, hierarchy and cell, and gives the total.
          -hierarchy  The hierarchy is always shown
          -nosplit  Lines are never split
        """,
        this::area,
        "report_gates");
    new ReportTimingCommand(session).install(table);
    new ReviewCommands(session).install(table);
    table.query(
        "report_registers\nShows each stored bit with its cell, or why it has none, and gives their number.\n",
        call -> show(call, RegisterReport.table(session.snapshot())));
    table.query(
        "report_memories\nShows what each memory becomes and why, and gives their number.\n",
        call -> show(call, MemoryReport.table(session.design().memories())));
    table.query(
        """
        report_fsm
        Shows the state machines that optimisation has extracted or will extract, and gives their number.
          -state  Also their states and codes
          -transitions  Also their transitions
          -format kiss2|dot  Only the machines, as KISS2 tables or Graphviz diagrams
        """,
        this::machines);
    table.query(
        "report_hierarchy\nShows the instances of modules, and gives their number with the top.\n",
        call -> show(call, StructureReport.hierarchy(session.snapshot())));
    table.query(
        "report_resources\nShows the source's word operators, and gives their number.\n  -hierarchy  Those of every module are always shown\n",
        call -> show(call, StructureReport.resources(session.snapshot())));
    new CostCommands(session).install(table);
    new PowerCommands(session).install(table);
  }

  private static TclValue show(Call call, Table table) {
    call.print(table.text());
    return TclValue.of(table.rows().size());
  }

  private TclValue area(Call call) {
    session.design().requireMapped();
    Snapshot snapshot = session.snapshot();
    new AreaReport(snapshot).tables().forEach(table -> call.print(table.text()));
    Summary summary = SummaryReport.of(snapshot);
    call.print(summary.text());
    return figure(summary.area());
  }

  static TclValue figure(double value) {
    return TclValue.ofNumber(Math.rint(value * 1e6) / 1e6);
  }

  private TclValue machines(Call call) {
    MachineReport report =
        MachineReport.of(
            session.design().isOptimized()
                ? session.snapshot()
                : new OptimizationRunner(session).preview(Stage.MACHINES));
    if (call.has("-format")) {
      boolean dot =
          Options.oneOf("-format", call.required("-format").toString(), List.of("kiss2", "dot"))
              .equals("dot");
      report.machines().forEach(machine -> call.print(dot ? machine.graphviz() : machine.kiss2()));
    } else {
      call.print(report.overview().text() + (call.has("-state") ? report.states().text() : ""));
      report
          .transitions()
          .forEach(table -> call.print(call.has("-transitions") ? table.text() : ""));
    }
    return TclValue.of(report.machines().size());
  }
}
