package synth.reports.change;

import java.util.List;
import java.util.Locale;
import synth.flow.eco.NetlistChanges;
import synth.flow.eco.NetlistChanges.Action;
import synth.reports.table.Table;

/** What differs between a design's cells and those of its reference netlist. */
public record PatchReport(NetlistChanges changes) {
  /** One line with the counts. */
  public String summary() {
    return String.format(
        Locale.ROOT,
        "Patch: kept %d of %d cells (%.1f%%), %d of them rewired; swapped %d, removed %d, added %d\n",
        changes.keptCells(),
        changes.earlierCells(),
        100.0 * changes.keptCells() / Math.max(1, changes.earlierCells()),
        changes.count(Action.REWIRED),
        changes.count(Action.SWAPPED),
        changes.count(Action.REMOVED),
        changes.count(Action.ADDED));
  }

  public String text() {
    return summary() + "\n" + cells().text();
  }

  public List<Table> tables() {
    Table counts =
        Table.of(
            "patch", "Patch", "earlier cells", "kept", "rewired", "swapped", "removed", "added");
    counts.add(
        changes.earlierCells(),
        changes.keptCells(),
        changes.count(Action.REWIRED),
        changes.count(Action.SWAPPED),
        changes.count(Action.REMOVED),
        changes.count(Action.ADDED));
    return List.of(counts, cells());
  }

  private Table cells() {
    Table table =
        Table.of(
            "patchCells",
            "Cells that differ from the reference",
            "instance",
            "change",
            "cell",
            "detail");
    for (NetlistChanges.Change change : changes.changes()) {
      table.add(
          change.instance(),
          change.action().name().toLowerCase(Locale.ROOT),
          change.cell(),
          change.detail());
    }
    return table;
  }
}
