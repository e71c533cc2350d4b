package synth.reports.contents;

import synth.flow.design.rtl.MemoryPlan;
import synth.flow.design.rtl.MemoryPlan.Outcome;
import synth.reports.table.Table;

/** What each memory became, and why. */
public final class MemoryReport {
  private MemoryReport() {}

  public static Table table(MemoryPlan memories) {
    Table table =
        Table.of(
            "memories",
            "Memories",
            "memory",
            "source",
            "words",
            "width",
            "ports",
            "count",
            "of",
            "why");
    for (Outcome memory : memories.outcomes()) {
      table.add(
          memory.name(),
          memory.location().fileAndLine(),
          memory.words(),
          memory.width(),
          memory.ports().isEmpty() ? "-" : memory.ports(),
          memory.count(),
          memory.macro().isEmpty() ? "registers" : memory.macro(),
          memory.explanation());
    }
    return table;
  }
}
