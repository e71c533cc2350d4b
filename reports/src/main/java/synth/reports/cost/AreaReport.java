package synth.reports.cost;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import synth.flow.design.Snapshot;
import synth.ir.InstancePath;
import synth.ir.hierarchy.InstanceTree;
import synth.liberty.LibraryCell;
import synth.reports.contents.CellKind;
import synth.reports.table.Table;

/** Area by cell, kind and hierarchy. */
public final class AreaReport {
  /** A number of cells with their area. */
  private record Share(int cells, double area) {
    static final Share NONE = new Share(0, 0);

    static Share of(TracedCell cell) {
      return new Share(1, cell.cell().area());
    }

    Share plus(Share other) {
      return new Share(cells + other.cells, area + other.area);
    }
  }

  private final Snapshot snapshot;
  private final List<TracedCell> cells;

  public AreaReport(Snapshot snapshot) {
    this.snapshot = snapshot;
    cells = TracedCell.all(snapshot);
  }

  public List<Table> tables() {
    return List.of(
        byKind(),
        byHierarchy(),
        grouped(
            Table.of("areaByCell", "Area by cell", "cell", "cells", "area"), LibraryCell::name));
  }

  public Table byKind() {
    return grouped(
        Table.of("areaByKind", "Area by kind", "kind", "cells", "area"),
        cell -> CellKind.of(cell).label());
  }

  private Table grouped(Table table, Function<LibraryCell, String> groupOf) {
    Map<String, Share> groups = new TreeMap<>();
    cells.forEach(cell -> groups.merge(groupOf.apply(cell.cell()), Share.of(cell), Share::plus));
    groups.entrySet().stream()
        .sorted(Comparator.comparingDouble(group -> -group.getValue().area))
        .forEach(group -> table.add(group.getKey(), group.getValue().cells, group.getValue().area));
    return table;
  }

  public Table byHierarchy() {
    Map<InstancePath, Share> totals = TracedCell.sumByHierarchy(cells, Share::of, Share::plus);
    Table table =
        Table.of("areaByHierarchy", "Area by hierarchy", "instance", "module", "cells", "area");
    InstanceTree.modules(snapshot.source())
        .forEach(
            (path, module) -> {
              Share total = totals.getOrDefault(path, Share.NONE);
              table.add(Table.instance(path), module.name(), total.cells, total.area);
            });
    return table;
  }
}
