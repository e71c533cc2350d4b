package synth.reports;

import java.util.ArrayList;
import java.util.List;
import synth.flow.design.Snapshot;
import synth.flow.trace.RtlOperator;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.LibraryCell;

/**
 * An instance of a library cell, with the operator that it was built for.
 *
 * @param id its number in the flat netlist
 */
public record TracedCell(int id, LibraryCell cell, RtlOperator source) {
  public static List<TracedCell> all(Snapshot snapshot) {
    Netlist flat = snapshot.flat();
    List<TracedCell> cells = new ArrayList<>();
    for (int id = 0; id < flat.cellCount(); id++) {
      LibraryCell cell =
          flat.cell(id) instanceof Structure.Instance instance
              ? snapshot.library().cell(instance.module()).orElse(null)
              : null;
      if (cell != null) {
        RtlOperator source = snapshot.sources().get().of(flat.origin(id).name()).orElseThrow();
        cells.add(new TracedCell(id, cell, source));
      }
    }
    return cells;
  }
}
