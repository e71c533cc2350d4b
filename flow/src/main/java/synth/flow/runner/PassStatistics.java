package synth.flow.runner;

import java.time.Duration;
import java.util.Locale;
import synth.ir.Cell;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;

/**
 * What a pass took, and the size of the module after it.
 *
 * @param operators word operators, or two-input gates and inverters once the module is lowered
 * @param storage the flip-flops and latches that are no library cells yet
 * @param area that of the library cells
 */
public record PassStatistics(
    String module, String pass, Duration time, int operators, int storage, int cells, double area) {
  public static PassStatistics of(PassResult result, Library library) {
    Netlist netlist = result.netlist().get();
    int operators = 0;
    int storage = 0;
    int cells = 0;
    double area = 0;
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      operators += cell instanceof Operator ? 1 : 0;
      storage += cell instanceof Structure.Storage ? 1 : 0;
      if (cell instanceof Structure.Instance instance) {
        cells++;
        area += library.cell(instance.module()).map(LibraryCell::area).orElse(0.0);
      }
    }
    return new PassStatistics(
        netlist.name(), result.pass(), result.time(), operators, storage, cells, area);
  }

  /** The figures on one line. */
  public String text() {
    return String.format(
        Locale.ROOT,
        "%s: %-16s %6d ms %7d operators %6d stored bits %7d cells, area %.2f",
        module,
        pass,
        time.toMillis(),
        operators,
        storage,
        cells,
        area);
  }
}
