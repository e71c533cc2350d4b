package synth.reports.html;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.base.Location;
import synth.base.SourceFile;
import synth.cli.report.Summary;
import synth.flow.design.Snapshot;
import synth.ir.Netlist;
import synth.ir.Port;
import synth.ir.annotation.StateMachine;
import synth.reports.AreaReport;
import synth.reports.MachineReport;
import synth.reports.Reports;
import synth.reports.SummaryReport;
import synth.reports.Table;
import synth.reports.TimingTables;
import synth.timing.analysis.Timer;
import synth.timing.analysis.TimingPath;

/** One self-contained page, without scripts. Its size is bounded whatever the design's. */
public final class HtmlReport {
  static final double WIDTH = 1000;

  private static final int MOST_ROWS = 300;
  private static final int MOST_DIAGRAMS = 20;
  private static final String STYLE =
      """
      body { font: 14px/1.45 system-ui, sans-serif; color: #1d2733; max-width: 1000px; margin: 24px auto; }
      h2 { border-bottom: 1px solid #ccd3da; margin-top: 32px; }
      summary { cursor: pointer; margin: 6px 0; font-weight: 600; }
      table { border-collapse: collapse; font: 12px monospace; margin-bottom: 12px; }
      th, td { padding: 2px 10px; text-align: left; border-bottom: 1px solid #e6eaee; }
      .number { text-align: right; }
      .figures { display: flex; gap: 10px; flex-wrap: wrap; }
      .figures div { background: #eef2f6; border-radius: 6px; padding: 8px 16px; }
      .figures b { display: block; font-size: 20px; }
      .figures .late { background: #f6c4bf; }
      .picture { overflow: auto; max-height: 900px; margin: 8px 0; }
      svg { display: block; }
      text { font: 11px monospace; fill: #1d2733; pointer-events: none; }
      .middle { text-anchor: middle; } .faint { fill: #66727f; } .caption { fill: #fff; }
      .tile { stroke: #fff; } .gate { stroke: #1d2733; } .reset { stroke-width: 3; }
      .group, .head { fill: #44505c; } .storage { fill: #f4cf87; } .logic { fill: #a5cbea; }
      .buffer { fill: #b9ddb0; } .adder { fill: #d3bfe8; } .other { fill: #dde1e5; } .late { fill: #e9897f; }
      .wire { fill: none; stroke: #66727f; } .wire:hover { stroke: #c0392b; stroke-width: 3; }
      .back { stroke: #c98f2b; stroke-dasharray: 4 3; } .critical { stroke: #c0392b; stroke-width: 2; }
      """;

  private final Snapshot snapshot;
  private final Writer out;

  private HtmlReport(Snapshot snapshot, Writer out) {
    this.snapshot = snapshot;
    this.out = out;
  }

  public static void write(Snapshot snapshot, Writer out) throws IOException {
    new HtmlReport(snapshot, out).writePage();
  }

  private void writePage() throws IOException {
    String top = Svg.escape(snapshot.flat().name());
    out.write(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>"
            + top
            + "</title>\n");
    out.write("<link rel=\"icon\" href=\"data:,\"><style>\n" + STYLE + "</style></head><body>\n");
    out.write("<h1>" + top + " on " + Svg.escape(snapshot.library().name()) + "</h1>\n");
    writeSummary(SummaryReport.of(snapshot));
    Reports reports = new Reports(snapshot);
    writeTable(reports.diagnostics(), true);
    writeArea();
    if (snapshot.timer().isPresent()) {
      writeTiming(snapshot.timer().get());
      writeSchematic(snapshot.flat());
    }
    writeDiagrams(MachineReport.of(snapshot).machines());
    out.write("<h2>Details</h2>\n");
    for (Table table : reports.details()) {
      writeTable(table, table.rows().size() == 1);
    }
    out.write("</body></html>\n");
  }

  private void writeSummary(Summary summary) throws IOException {
    out.write("<div class=\"figures\">");
    writeFigure("cells", summary.cells(), false);
    writeFigure("registers", summary.registers(), false);
    writeFigure("latches", summary.latches(), false);
    writeFigure("area", summary.area(), false);
    if (summary.longestPath().isPresent()) {
      writeFigure("longest path, ns", summary.longestPath().getAsDouble(), false);
    }
    if (summary.slack().isPresent()) {
      writeFigure(
          "worst slack, ns", summary.slack().getAsDouble(), summary.slack().getAsDouble() < 0);
    }
    out.write("</div>\n");
  }

  private void writeFigure(String label, Object figure, boolean late) throws IOException {
    out.write(
        (late ? "<div class=\"late\"><b>" : "<div><b>")
            + Table.show(figure)
            + "</b>"
            + label
            + "</div>");
  }

  private void writeArea() throws IOException {
    AreaReport area = new AreaReport(snapshot);
    out.write(
        "<h2>Area</h2>\n<p>Storage is yellow, logic blue, adders violet, buffers and inverters green.</p>\n");
    out.write(Treemap.draw(snapshot.flat().name(), area.owned()));
    for (Table table : area.tables()) {
      writeTable(table, false);
    }
  }

  private void writeTiming(Timer timer) throws IOException {
    TimingTables timing = new TimingTables(timer, snapshot.sources().get());
    TimingPath path = timing.criticalPath().orElse(null);
    if (path != null) {
      out.write("<h2>Timing</h2>\n" + Histogram.draw(timing.histogram(), timer.hasRequiredTimes()));
      out.write("<h3>Critical path</h3>\n" + PathPicture.draw(path, snapshot.library()));
      writeTable(sourceLines(path), true);
      writeTable(timing.path(), false);
      writeTable(timing.endpoints(), false);
    }
  }

  private static Table sourceLines(TimingPath path) {
    Table table = Table.of("", "RTL lines on the path", "source", "text");
    Set<String> seen = new HashSet<>();
    for (TimingPath.Point point : path.points()) {
      Location location = point.location();
      SourceFile file = location.file();
      if (file != null && seen.add(location.fileAndLine())) {
        String line = file.line(location.line()).strip();
        table.add(location.fileAndLine(), line.substring(0, Math.min(line.length(), 120)));
      }
    }
    return table;
  }

  private void writeSchematic(Netlist flat) throws IOException {
    if (flat.cellCount() + flat.ports().stream().mapToInt(Port::width).sum()
        <= Schematic.MOST_PARTS) {
      out.write(
          "<h2>Schematic</h2>\n<p>Dashed wires lead back to registers.</p>\n"
              + Schematic.draw(flat, snapshot.library()));
    }
  }

  private void writeDiagrams(List<StateMachine> machines) throws IOException {
    for (StateMachine machine : machines.subList(0, Math.min(MOST_DIAGRAMS, machines.size()))) {
      if (machine.states().size() <= StateDiagram.MOST_STATES) {
        out.write(
            "<h2>State machine "
                + Svg.escape(machine.name())
                + "</h2>\n"
                + StateDiagram.draw(machine));
      }
    }
  }

  private void writeTable(Table table, boolean open) throws IOException {
    int count = table.rows().size();
    if (count == 0) {
      return;
    }
    String extent = count > MOST_ROWS ? "the first " + MOST_ROWS + " of " + count : "" + count;
    out.write(
        (open ? "<details open>" : "<details>")
            + "<summary>"
            + table.title()
            + " ("
            + extent
            + ")</summary><table>\n");
    writeRow(table, "th", table.columns());
    for (List<Object> row : table.rows().subList(0, Math.min(count, MOST_ROWS))) {
      writeRow(table, "td", row);
    }
    out.write("</table></details>\n");
  }

  private void writeRow(Table table, String tag, List<?> entries) throws IOException {
    out.write("<tr>");
    for (int column = 0; column < entries.size(); column++) {
      out.write("<" + tag + (table.isNumeric(column) ? " class=\"number\">" : ">"));
      out.write(Svg.escape(Table.show(entries.get(column))) + "</" + tag + ">");
    }
    out.write("</tr>\n");
  }
}
