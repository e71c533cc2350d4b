package synth.gateopt.hold;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;

/** Picks the buffers and delay cells that give some delay in the least area. */
final class DelayChoice {
  /** Bounds one chain; a later round adds what is missing. */
  private static final int LONGEST_CHAIN = 64;

  private final Library library;
  private final List<LibraryCell> buffers;

  DelayChoice(Library library) {
    this.library = library;
    buffers =
        library.cells().stream()
            .filter(LibraryCell::isBuffer)
            .filter(
                cell ->
                    library.isUsable(cell)
                        || (cell.has(LibraryCell.Mark.DELAY)
                            && !cell.has(LibraryCell.Mark.PAD)
                            && !cell.has(LibraryCell.Mark.SPECIAL)
                            && !library.isBanned(cell)))
            .toList();
  }

  /**
   * A chain, from its last cell back, that adds about {@code wanted} to the shortest paths and at
   * most {@code room} to the longest. It is empty if no cell fits.
   */
  List<LibraryCell> chain(double wanted, double room, float slew, float load) {
    List<LibraryCell> chain = new ArrayList<>();
    double missing = wanted;
    double spare = room;
    double driven = load;
    while (missing > 0 && chain.size() < LONGEST_CHAIN) {
      LibraryCell best = null;
      double leastAreaPerTime = Double.POSITIVE_INFINITY;
      for (LibraryCell cell : buffers) {
        double areaPerTime =
            Math.max(cell.area(), Float.MIN_NORMAL)
                / Math.min(missing, fastest(cell, slew, driven));
        if (areaPerTime > 0
            && areaPerTime < leastAreaPerTime
            && slowest(cell, slew, driven) <= spare
            && driven <= cell.outputs().get(0).limits().capacitance()) {
          best = cell;
          leastAreaPerTime = areaPerTime;
        }
      }
      if (best == null) {
        break;
      }
      chain.add(best);
      missing -= fastest(best, slew, driven);
      spare -= slowest(best, slew, driven);
      driven = best.inputs().get(0).capacitance();
    }
    return chain;
  }

  private double fastest(LibraryCell cell, float slew, double load) {
    return delays(library.inFastCorner(cell), slew, load).min().orElse(0);
  }

  private static double slowest(LibraryCell cell, float slew, double load) {
    return delays(cell, slew, load).max().orElse(0);
  }

  private static DoubleStream delays(LibraryCell cell, float slew, double load) {
    return cell.arcs().stream()
        .<LookupTable>flatMap(
            arc -> Stream.concat(Stream.ofNullable(arc.rise()), Stream.ofNullable(arc.fall())))
        .mapToDouble(table -> table.at(slew, load));
  }
}
