package synth.sdc.physical;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import synth.ir.geometry.Point;
import synth.ir.geometry.Rectangle;

/** The rows of a floorplan. Each is as high as the least distance between two. */
final class Rows {
  /** A gap below this, in microns, is rounding error. */
  private static final double NEGLIGIBLE = 1e-6;

  /** By the bottom of a row, and then by the left end of each piece of it, the right end. */
  private final NavigableMap<Double, NavigableMap<Double, Double>> pieces = new TreeMap<>();

  void add(Point corner, double width) {
    pieces
        .computeIfAbsent(corner.y(), bottom -> new TreeMap<>())
        .merge(corner.x(), corner.x() + width, Math::max);
  }

  private double height(double top) {
    return pieces.headMap(pieces.lastKey()).keySet().stream()
        .mapToDouble(bottom -> pieces.higherKey(bottom) - bottom)
        .min()
        .orElse(top - pieces.lastKey());
  }

  /** The rectangle around the rows; without any, the die. */
  Rectangle core(Rectangle die) {
    if (pieces.isEmpty()) {
      return die;
    }
    return new Rectangle(
        pieces.values().stream().mapToDouble(NavigableMap::firstKey).min().orElseThrow(),
        pieces.firstKey(),
        pieces.values().stream()
            .flatMap(row -> row.values().stream())
            .reduce(die.left(), Math::max),
        pieces.lastKey() + height(die.top()));
  }

  /** The parts of the core that have no rows. */
  List<Rectangle> gaps(Rectangle core) {
    List<Rectangle> gaps = new ArrayList<>();
    double height = pieces.isEmpty() ? 0 : height(core.top());
    double covered = core.bottom();
    for (Map.Entry<Double, NavigableMap<Double, Double>> row : pieces.entrySet()) {
      double bottom = row.getKey();
      gaps.add(new Rectangle(core.left(), covered, core.right(), bottom));
      covered = bottom + height;
      double left = core.left();
      for (Map.Entry<Double, Double> piece : row.getValue().entrySet()) {
        gaps.add(new Rectangle(left, bottom, piece.getKey(), covered));
        left = Math.max(left, piece.getValue());
      }
      gaps.add(new Rectangle(left, bottom, core.right(), covered));
    }
    gaps.removeIf(gap -> gap.width() < NEGLIGIBLE || gap.height() < NEGLIGIBLE);
    return gaps;
  }
}
