package synth.reports.cost;

import synth.cli.report.Summary;
import synth.flow.design.Snapshot;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.LibraryCell;
import synth.reports.contents.CellKind;
import synth.reports.table.Table;
import synth.reports.timing.PlacementReport;
import synth.timing.analysis.Timer;
import synth.timing.constraints.MinMax;

/** Counts the figures with which a run ends. */
public final class SummaryReport {
  private SummaryReport() {}

  /** The figures as a table of one row. */
  public static Table table(Snapshot snapshot) {
    Summary summary = of(snapshot);
    Table table =
        Table.of(
            "summary",
            "Summary",
            "top",
            "library",
            "cells",
            "registers",
            "latches",
            "area",
            "longest path",
            "worst slack",
            "total negative slack",
            "worst hold slack",
            "fully timed",
            "power");
    table.add(
        summary.top(),
        summary.library(),
        summary.cells(),
        summary.registers(),
        summary.latches(),
        summary.area(),
        summary.longestPath().orElse(Double.NaN),
        summary.slack().orElse(Double.NaN),
        snapshot
            .timer()
            .filter(Timer::hasRequiredTimes)
            .map(Timer::totalNegativeSlack)
            .orElse(Double.NaN),
        summary.holdSlack().orElse(Double.NaN),
        summary.fullyTimed(),
        snapshot.timer().isPresent() ? new PowerReport(snapshot).total() : Double.NaN);
    return table;
  }

  public static Summary of(Snapshot snapshot) {
    Netlist flat = snapshot.flat();
    int cells = 0;
    int registers = 0;
    int latches = 0;
    double area = 0;
    boolean fullyTimed = true;
    for (int id = 0; id < flat.cellCount(); id++) {
      registers += flat.cell(id) instanceof Structure.Register ? 1 : 0;
      latches += flat.cell(id) instanceof Structure.Latch ? 1 : 0;
      cells += flat.cell(id) instanceof Structure.Instance ? 1 : 0;
      LibraryCell cell =
          flat.cell(id) instanceof Structure.Instance instance
              ? snapshot.library().cell(instance.module()).orElse(null)
              : null;
      if (cell != null) {
        area += cell.area();
        fullyTimed &= cell.unresolvedArc().isEmpty();
        registers += CellKind.of(cell) == CellKind.FLIP_FLOP ? cell.storage().size() : 0;
        latches += CellKind.of(cell) == CellKind.LATCH ? cell.storage().size() : 0;
      }
    }
    return new Summary(
        flat.name(),
        snapshot.library().name(),
        cells,
        registers,
        latches,
        area,
        PlacementReport.of(snapshot).stream()
            .mapToDouble(placed -> placed.wires().geometry().totalLength())
            .findFirst(),
        snapshot.timer().stream().mapToDouble(Timer::longestPath).findFirst(),
        snapshot.timer().stream()
            .filter(Timer::hasRequiredTimes)
            .mapToDouble(Timer::worstSlack)
            .filter(Double::isFinite)
            .findFirst(),
        snapshot.timer().stream()
            .filter(Timer::hasClocks)
            .mapToDouble(timer -> timer.analysis(MinMax.MIN).worstSlack())
            .filter(Double::isFinite)
            .findFirst(),
        snapshot.timer().stream()
            .flatMap(timer -> timer.waveformChecks().stream())
            .allMatch(check -> check.slack() >= 0),
        fullyTimed);
  }
}
