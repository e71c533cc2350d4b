package synth.reports.html;

import org.jspecify.annotations.Nullable;
import synth.liberty.LibraryCell;
import synth.reports.CellKind;

/** Draws a cell with the usual outline for its function, or else as a box. */
final class GateSymbols {
  static final double WIDTH = 40;
  static final double HEIGHT = 32;

  private GateSymbols() {}

  /** Draws a cell, or a black box for null, whose left edge has its middle at the given point. */
  static void gate(Svg svg, @Nullable LibraryCell cell, String tip, double x, double y) {
    String style = "gate " + (cell == null ? "other" : Treemap.style(CellKind.of(cell)));
    double top = y - HEIGHT / 2;
    String outline = cell == null ? "" : outline(cell);
    if (cell == null || outline.isEmpty()) {
      svg.box(style, tip, x, top, WIDTH, HEIGHT);
      if (cell != null && cell.isSequential()) {
        svg.path("wire", "", "M%f %fl7 4l-7 4", x, y + 5);
      }
      return;
    }
    svg.path(style, tip, "M%f %f" + outline, x, top);
    boolean inverts = (cell.truthTable(0) & 1) == 1;
    if (inverts) {
      svg.circle(style, "", x + WIDTH - 3, y, 3);
    } else {
      svg.path("wire", "", "M%f %fh6", x + WIDTH - 6, y);
    }
  }

  static void port(Svg svg, String tip, double x, double y) {
    svg.path("gate other", tip, "M%f %fh30l10 7l-10 7h-30z", x, y - 7);
  }

  private static String outline(LibraryCell cell) {
    if (!cell.hasTruthTable() || cell.outputs().size() > 1 || cell.inputs().isEmpty()) {
      return "";
    } else if (cell.inputs().size() == 1) {
      return "l34 16l-34 16z";
    }
    long rows = -1L >>> (Long.SIZE - (1 << cell.inputs().size()));
    long function =
        ((cell.truthTable(0) & 1) == 1 ? ~cell.truthTable(0) : cell.truthTable(0)) & rows;
    String curved = "q24 0 34 16q-10 16 -34 16q10 -16 0 -32";
    if (function == Long.highestOneBit(rows)) {
      return "h18a16 16 0 0 1 0 32h-18z";
    } else if (function == (rows & ~1L)) {
      return curved + "z";
    }
    boolean isParity = function == (0x6996_9669_9669_6996L & rows);
    return isParity ? curved + "m-5 0q10 16 0 32q10 -16 0 -32" : "";
  }
}
