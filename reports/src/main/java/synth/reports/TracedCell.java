package synth.reports;

import java.util.ArrayList;
import java.util.List;
import synth.flow.design.Snapshot;
import synth.flow.trace.RtlOperator;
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
}
