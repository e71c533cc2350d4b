package synth.cli.script;

import synth.cli.flow.Session;
import synth.reports.CostReport;
import synth.reports.CostReport.Grouping;
import synth.reports.Table;
import synth.tcl.TclValue;
import synth.tcl.table.Call;
import synth.tcl.table.CommandTable;
import synth.tcl.table.Options;

/** The commands that say what the parts of the RTL cost. */
record CostCommands(Session session) {
  void install(CommandTable table) {
    table.query(
        """
        report_rtl
        Shows the parts of the RTL that cost most, and gives the first: a module, or a file and line.
          -by module|line|operator  The parts. The default is line
          -sort_by area|delay  The default is area
          -max_rows N  The default is 20
        """,
        this::ranking);
    table.action(
        """
        report_changes FILE
        Shows what has changed since a JSON report, by module and line. Later reports include that.
        """,
        call -> {
          session.compareWith(call.path(call.operand(0)));
          call.print(session.changes());
        });
  }

  private TclValue ranking(Call call) {
    Grouping parts =
        Options.choice("-by", call.options().text("-by").orElse("line"), Grouping.values());
    session.design().requireMapped();
    CostReport costs = new CostReport(session.snapshot());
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
