package synth.cli.report;

import java.util.Locale;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.LibraryCell;
import synth.liberty.Storage;

/** The figures with which a run ends. */
public record Summary(String top, int cells, int registers, int latches, double area) {
  public static Summary of(Snapshot snapshot) {
    Netlist flat = snapshot.flat();
    int cells = 0;
    int[] stored = new int[2];
    double area = 0;
    for (int id = 0; id < flat.cellCount(); id++) {
      if (flat.cell(id) instanceof Structure.Instance instance) {
        LibraryCell cell = snapshot.library().cell(instance.module()).orElse(null);
        cells++;
        if (cell != null) {
          area += cell.area();
          cell.storage().forEach(bit -> stored[bit.kind() == Storage.Kind.LATCH ? 1 : 0]++);
        }
      }
    }
    return new Summary(flat.name(), cells, stored[0], stored[1], area);
  }

  public String text() {
    return String.format(
        Locale.ROOT,
        "%s: %d cells, %d registers, %d latches, area %.2f\n",
        top,
        cells,
        registers,
        latches,
        area);
  }
}
