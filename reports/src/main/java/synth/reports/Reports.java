package synth.reports;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import synth.flow.design.Snapshot;
import synth.timing.analysis.PathQuery;
import synth.timing.analysis.TimingReport;

/** The whole report on a design, as text or JSON. */
public record Reports(Snapshot snapshot) {
  public Table diagnostics() {
    Table table = Table.of("diagnostics", "Warnings", "source", "name", "text");
    snapshot
        .diagnostics()
        .forEach(each -> table.add(each.location().fileAndLine(), each.name(), each.text()));
    return table;
  }

  /** The tables that follow area and timing. */
  public List<Table> details() {
    MachineReport machines = MachineReport.of(snapshot);
    List<Table> tables =
        new ArrayList<>(snapshot.proof().map(ProofReport::table).stream().toList());
    tables.addAll(List.of(machines.overview(), machines.states()));
    tables.addAll(machines.transitions());
    tables.addAll(
        List.of(
            RegisterReport.table(snapshot),
            StructureReport.resources(snapshot),
            StructureReport.hierarchy(snapshot)));
    return tables;
  }

  public void writeText(Writer out) throws IOException {
    out.write(SummaryReport.of(snapshot).text() + "\n");
    for (Table table : new AreaReport(snapshot).tables()) {
      out.write(table.text());
    }
    for (Table table : new CostReport(snapshot).rankings()) {
      out.write(table.text());
    }
    out.write(
        snapshot
            .timer()
            .map(timer -> TimingReport.text(timer, PathQuery.worst(1)) + "\n")
            .orElse(""));
    for (Table table : details()) {
      out.write(table.rows().isEmpty() ? "" : table.text());
    }
    out.write(diagnostics().text());
  }

  public void writeJson(Writer out) throws IOException {
    List<Table> tables = new ArrayList<>(new AreaReport(snapshot).tables());
    tables.addAll(new CostReport(snapshot).tables());
    snapshot
        .timer()
        .ifPresent(
            timer -> tables.addAll(new TimingTables(timer, snapshot.sources().get()).tables()));
    tables.addAll(details());
    tables.add(diagnostics());
    JsonReport.write(SummaryReport.table(snapshot), tables, out);
  }
}
