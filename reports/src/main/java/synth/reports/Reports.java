package synth.reports;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.flow.design.ModuleTime;
import synth.flow.design.RunTimes;
import synth.flow.design.Snapshot;
import synth.ir.annotation.ScanChains;
import synth.reports.change.ChangeReport;
import synth.reports.change.EarlierReport;
import synth.reports.change.PatchReport;
import synth.reports.contents.ClockGatingReport;
import synth.reports.contents.MachineReport;
import synth.reports.contents.MemoryReport;
import synth.reports.contents.RegisterReport;
import synth.reports.contents.ScanReport;
import synth.reports.contents.StructureReport;
import synth.reports.cost.AreaReport;
import synth.reports.cost.CostReport;
import synth.reports.cost.PowerReport;
import synth.reports.cost.SummaryReport;
import synth.reports.table.JsonReport;
import synth.reports.table.Table;
import synth.reports.timing.PlacementReport;
import synth.reports.timing.TimingReport;
import synth.reports.timing.TimingTables;
import synth.timing.analysis.PathQuery;
import synth.timing.constraints.MinMax;

/**
 * The whole report on a design, as text or JSON.
 *
 * @param earlier a report to compare the design with
 * @param patch what differs from a reference netlist
 * @param runTimes empty unless they were asked for, since they differ from run to run
 */
public record Reports(
    Snapshot snapshot,
    Optional<EarlierReport> earlier,
    Optional<PatchReport> patch,
    Optional<RunTimes.Totals> runTimes) {
  private Table diagnostics() {
    Table table = Table.of("diagnostics", "Warnings", "source", "name", "text");
    snapshot
        .diagnostics()
        .forEach(each -> table.add(each.location().fileAndLine(), each.name(), each.text()));
    return table;
  }

  /** The tables that follow area and timing. */
  private List<Table> details() {
    MachineReport machines = MachineReport.of(snapshot);
    List<Table> tables =
        new ArrayList<>(snapshot.proof().map(ProofReport::table).stream().toList());
    PlacementReport.of(snapshot).ifPresent(placed -> tables.addAll(placed.tables()));
    patch.ifPresent(report -> tables.addAll(report.tables()));
    tables.addAll(List.of(machines.overview(), machines.states()));
    tables.addAll(machines.transitions());
    tables.addAll(
        List.of(
            RegisterReport.table(snapshot),
            MemoryReport.table(snapshot.memories()),
            StructureReport.resources(snapshot),
            StructureReport.simulationDetails(snapshot),
            StructureReport.hierarchy(snapshot)));
    if (ScanChains.of(snapshot.current()).isPresent()) {
      tables.addAll(new ScanReport(snapshot.current()).tables());
    }
    runTimes.ifPresent(times -> tables.addAll(tablesOf(times)));
    return tables;
  }

  private static List<Table> tablesOf(RunTimes.Totals times) {
    Table modules =
        Table.of("runTimes", "Run time by module", "module", "seconds", "steps", "cached steps");
    for (ModuleTime each : times.modules()) {
      modules.add(each.module(), seconds(each.time()), each.steps(), each.cachedSteps());
    }
    Table serial =
        Table.of("serialTime", "Serial time", "seconds", "serial seconds", "serial share");
    serial.add(
        seconds(times.total()),
        seconds(times.serial()),
        seconds(times.serial()) / seconds(times.total()));
    return List.of(modules, serial);
  }

  private static double seconds(Duration time) {
    return time.toMillis() / 1e3;
  }

  public void writeText(Writer out) throws IOException {
    out.write(SummaryReport.of(snapshot).text() + "\n");
    out.write(changes().map(ChangeReport::text).orElse(""));
    for (Table table : new AreaReport(snapshot).tables()) {
      out.write(table.text());
    }
    for (Table table : power()) {
      out.write(table.text());
    }
    for (Table table : new CostReport(snapshot).rankings()) {
      out.write(table.text());
    }
    out.write(
        snapshot
            .timer()
            .map(
                timer ->
                    TimingReport.text(
                            timer,
                            MinMax.MAX,
                            timer.paths(PathQuery.worst(1)),
                            snapshot.sources().get(),
                            TimingReport.Style.PLAIN)
                        + "\n")
            .orElse(""));
    for (Table table : details()) {
      out.write(table.rows().isEmpty() ? "" : table.text());
    }
    out.write(diagnostics().text());
  }

  public void writeJson(Writer out) throws IOException {
    JsonReport.write(SummaryReport.table(snapshot), tables(), out);
  }

  /** Every table but the summary. */
  public List<Table> tables() {
    List<Table> tables = new ArrayList<>(new AreaReport(snapshot).tables());
    tables.addAll(power());
    tables.addAll(new CostReport(snapshot).tables());
    snapshot
        .timer()
        .ifPresent(
            timer -> tables.addAll(new TimingTables(timer, snapshot.sources().get()).tables()));
    tables.addAll(details());
    tables.add(diagnostics());
    changes().ifPresent(changes -> tables.addAll(changes.tables()));
    return tables;
  }

  private List<Table> power() {
    if (snapshot.timer().isEmpty()) {
      return List.of();
    }
    List<Table> tables = new ArrayList<>(new PowerReport(snapshot).tables());
    ClockGatingReport gating = new ClockGatingReport(snapshot);
    tables.addAll(gating.gateCount() > 0 ? List.of(gating.summary(), gating.gates()) : List.of());
    return tables;
  }

  private Optional<ChangeReport> changes() {
    return earlier.map(report -> new ChangeReport(report, snapshot));
  }
}
