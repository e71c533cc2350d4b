package synth.cli.script;

import java.util.List;
import synth.base.InputException;
import synth.base.Location;
import synth.cli.flow.OptimizationRunner;
import synth.cli.flow.Session;
import synth.cli.report.Summary;
import synth.flow.design.Snapshot;
import synth.reports.cost.AreaReport;
import synth.reports.cost.CostReport;
import synth.reports.cost.CostReport.Grouping;
import synth.reports.cost.SummaryReport;
import synth.reports.table.Table;
import synth.reports.timing.PlacementReport;
import synth.reports.timing.TimingTables;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;
import synth.timing.analysis.Timer;

/** The commands that say what the parts of the RTL cost. */
record CostCommands(Session session) {
  void install(CommandTable table) {
    table.query(
        """
        report_rtl
        Shows the parts of the RTL that cost most, and gives the first: a module, or a file and line. Before mapping it estimates.
          -by module|line|operator  The parts. The default is line
          -sort_by area|delay|power  The default is area
          -max_rows N  The default is 20
        """,
        this::ranking);
    table.query(
        """
        report_estimate
        Estimates area and timing before mapping, with the lines that cost most, and gives the area and the worst slack.
        """,
        this::estimate);
    table.action(
        "report_placement\nShows the core, the longest wires, and what wires add to the worst paths.\n",
        this::placement);
    table.action(
        """
        report_changes FILE
        Shows what has changed since a JSON report, by module and line. Later reports include that.
        """,
        call -> {
          session.compareWith(call.path(call.operand(0)));
          call.print(session.changes());
        });
    table.action(
        """
        report_patch
        Shows the cells that differ from those of the netlist that the global reference names.
        """,
        call -> call.print(session.patchReport()));
  }

  private void placement(Call call) {
    session.design().requireMapped();
    PlacementReport.of(session.snapshot())
        .orElseThrow(
            () ->
                new InputException(
                    Location.NONE,
                    "out-of-order",
                    "there are no wires to report; give set_wire_rc first"))
        .tables()
        .forEach(table -> call.print(table.text()));
  }

  private Snapshot trial(Call call) {
    Snapshot trial = new OptimizationRunner(session).estimate();
    call.print(
        "Estimated by a quick trial mapping; full optimisation usually gives shorter paths.\n");
    return trial;
  }

  private TclValue estimate(Call call) {
    Snapshot trial = trial(call);
    Summary summary = SummaryReport.of(trial);
    call.print(summary.text() + "\n" + new AreaReport(trial).byHierarchy().text());
    CostReport costs = new CostReport(trial);
    for (String measure : costs.rankedMeasures()) {
      call.print(costs.ranking(Grouping.LINE, measure, CostReport.RANKED_ROWS).text());
    }
    Timer timer = trial.timer().orElseThrow();
    call.print(new TimingTables(timer, trial.sources().get()).stages().text());
    return TclValue.list(
        List.of(ReportCommands.figure(summary.area()), ReportCommands.figure(timer.worstSlack())));
  }

  private TclValue ranking(Call call) {
    Grouping parts =
        Options.choice("-by", call.options().text("-by").orElse("line"), Grouping.values());
    CostReport costs =
        new CostReport(session.design().isMapped() ? session.snapshot() : trial(call));
    String measure =
        Options.oneOf(
            "-sort_by", call.options().text("-sort_by").orElse("area"), costs.rankedMeasures());
    Table ranking =
        costs.ranking(
            parts, measure, call.options().count("-max_rows").orElse(CostReport.RANKED_ROWS));
    call.print(ranking.text());
    int name = ranking.columns().indexOf(parts == Grouping.MODULE ? "module" : "source");
    return TclValue.of(ranking.rows().isEmpty() ? "" : ranking.rows().get(0).get(name).toString());
  }
}
