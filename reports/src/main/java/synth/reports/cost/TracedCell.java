package synth.reports.cost;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import synth.flow.design.Snapshot;
import synth.flow.trace.RtlOperator;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.LibraryCell;

/** An instance of a library cell in the flat netlist, with the operator that it was built for. */
public record TracedCell(String name, LibraryCell cell, RtlOperator source) {
  public static List<TracedCell> all(Snapshot snapshot) {
    Netlist flat = snapshot.flat();
    List<TracedCell> cells = new ArrayList<>();
    for (int id = 0; id < flat.cellCount(); id++) {
      LibraryCell cell =
          flat.cell(id) instanceof Structure.Instance instance
              ? snapshot.library().cell(instance.module()).orElse(null)
              : null;
      if (cell != null) {
        String name = flat.origin(id).name();
        cells.add(new TracedCell(name, cell, snapshot.sources().get().of(name).orElseThrow()));
      }
    }
    return cells;
  }

  /** For each instance, the sum of a figure over its cells and those of the instances below it. */
  static <T> Map<InstancePath, T> sumByHierarchy(
      List<TracedCell> cells, Function<TracedCell, T> figure, BinaryOperator<T> plus) {
    Map<InstancePath, T> own = new LinkedHashMap<>();
    cells.forEach(cell -> own.merge(cell.source().instance(), figure.apply(cell), plus));
    Map<InstancePath, T> totals = new HashMap<>();
    own.forEach(
        (owner, share) -> {
          for (int depth = 0; depth <= owner.instances().size(); depth++) {
            totals.merge(new InstancePath(owner.instances().subList(0, depth)), share, plus);
          }
        });
    return totals;
  }
}
