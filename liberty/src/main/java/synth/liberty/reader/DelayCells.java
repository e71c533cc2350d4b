package synth.liberty.reader;

import java.util.List;
import synth.liberty.LibraryCell;
import synth.liberty.LibraryCell.Mark;

/**
 * Finds the buffers that are built to be slow. Liberty has no attribute for them, so they are known
 * by their timing: a smaller buffer is much faster at a light load, and no slower at a heavy one.
 */
final class DelayCells {
  private static final double SLOWER_BY = 1.6;

  /** Loads, in units of the cell's own input capacitance. */
  private static final double LIGHT_LOAD = 2;

  private static final double HEAVY_LOAD = 200;

  /** In ns. */
  private static final double INPUT_SLEW = 0.02;

  private DelayCells() {}

  /** The cells of one library, with its delay cells marked. */
  static List<LibraryCell> mark(List<LibraryCell> cells) {
    List<LibraryCell> buffers =
        cells.stream()
            .filter(cell -> cell.isBuffer() && !cell.isSpecial() && !cell.has(Mark.DONT_USE))
            .toList();
    return cells.stream()
        .map(
            cell ->
                cell.isBuffer() && buffers.stream().anyMatch(other -> outdoes(other, cell))
                    ? cell.with(Mark.DELAY)
                    : cell)
        .toList();
  }

  private static boolean outdoes(LibraryCell buffer, LibraryCell slow) {
    double unit = slow.inputs().get(0).capacitance();
    double light = delay(buffer, LIGHT_LOAD * unit);
    return buffer.area() < slow.area()
        && light > 0
        && light * SLOWER_BY <= delay(slow, LIGHT_LOAD * unit)
        && delay(buffer, HEAVY_LOAD * unit) <= delay(slow, HEAVY_LOAD * unit);
  }

  private static double delay(LibraryCell buffer, double load) {
    return buffer.delay(0, 0, INPUT_SLEW, load);
  }
}
