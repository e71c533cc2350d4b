package synth.cli.report;

import java.util.Locale;
import java.util.OptionalDouble;
import synth.flow.design.Snapshot;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.LibraryCell;
import synth.timing.analysis.Timer;

/**
 * The figures with which a run ends. Times are in ns, and the area is in the library's unit.
 *
 * @param longestPath absent before mapping
 * @param slack the worst one; absent unless there is a clock or delay to meet
 */
public record Summary(
    String top,
    int cells,
    int registers,
    int latches,
    double area,
    OptionalDouble longestPath,
    OptionalDouble slack) {
  public static Summary of(Snapshot snapshot) {
    Netlist flat = snapshot.flat();
    int cells = 0;
    int registers = 0;
    int latches = 0;
    double area = 0;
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
        registers += CellKind.of(cell) == CellKind.FLIP_FLOP ? cell.storage().size() : 0;
        latches += CellKind.of(cell) == CellKind.LATCH ? cell.storage().size() : 0;
      }
    }
    return new Summary(
        flat.name(),
        cells,
        registers,
        latches,
        area,
        snapshot.timer().stream().mapToDouble(Timer::longestPath).findFirst(),
        snapshot.timer().stream()
            .filter(Timer::hasDeadline)
            .mapToDouble(Timer::worstSlack)
            .filter(Double::isFinite)
            .findFirst());
  }

  /** The figures on one line. */
  public String text() {
    String size =
        String.format(
            Locale.ROOT,
            "%s: %s, %s, %s, area %.2f",
            top,
            count(cells, "cell", "s"),
            count(registers, "register", "s"),
            count(latches, "latch", "es"),
            area);
    if (slack.isPresent()) {
      String verdict = slack.getAsDouble() < 0 ? " (timing NOT met)" : " (timing met)";
      return size + ", slack " + Table.show(slack.getAsDouble()) + " ns" + verdict + "\n";
    }
    return size
        + (longestPath.isEmpty()
            ? ""
            : ", longest path " + Table.show(longestPath.getAsDouble()) + " ns")
        + "\n";
  }

  private static String count(int number, String noun, String plural) {
    return number + " " + noun + (number == 1 ? "" : plural);
  }
}
