package synth.gateopt.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import synth.base.Budget;
import synth.ir.geometry.Point;

/**
 * Orders things so that the wire through them is short. They are sorted along a Hilbert curve, as
 * in Platzman and Bartholdi's heuristic for the travelling salesman, and then improved by 2-opt.
 */
public final class ShortPath {
  private static final int GRID = 1 << 15;

  /** The most stops that one move reverses, which keeps the work linear. */
  private static final int WINDOW = 200;

  private static final int MOST_ROUNDS = 12;

  private record Stop<T>(T item, Point at) {}

  private ShortPath() {}

  public static <T> List<T> through(List<T> items, Function<T, Point> position) {
    List<Stop<T>> stops = new ArrayList<>();
    items.forEach(item -> stops.add(new Stop<>(item, position.apply(item))));
    DoubleSummaryStatistics xs =
        stops.stream().mapToDouble(stop -> stop.at.x()).summaryStatistics();
    DoubleSummaryStatistics ys =
        stops.stream().mapToDouble(stop -> stop.at.y()).summaryStatistics();
    double side = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double scale = side > 0 ? (GRID - 1) / side : 0;
    stops.sort(
        Comparator.comparingInt(
            stop ->
                hilbertIndex(
                    (int) ((stop.at.x() - xs.getMin()) * scale),
                    (int) ((stop.at.y() - ys.getMin()) * scale))));
    for (int round = 0; round < MOST_ROUNDS && reverseStretches(stops); round++) {
      Budget.checkInterrupt();
    }
    return stops.stream().map(Stop::item).toList();
  }

  /** How far along the curve a square of the grid is. */
  private static int hilbertIndex(int column, int row) {
    int x = column;
    int y = row;
    int index = 0;
    for (int half = GRID / 2; half > 0; half /= 2) {
      boolean isRight = (x & half) != 0;
      boolean isUpper = (y & half) != 0;
      index = 4 * index + (isRight ? (isUpper ? 2 : 3) : (isUpper ? 1 : 0));
      if (!isUpper) {
        // The curve runs through a lower quadrant mirrored in one of its diagonals.
        int mirrored = isRight ? ~y : y;
        y = isRight ? ~x : x;
        x = mirrored;
      }
    }
    return index;
  }

  /** Reverses each stretch for which that shortens the path, and tells whether there was any. */
  private static <T> boolean reverseStretches(List<Stop<T>> stops) {
    boolean improved = false;
    for (int first = 0; first < stops.size(); first++) {
      for (int last = first + 1; last < Math.min(stops.size(), first + WINDOW); last++) {
        if (distance(stops, first - 1, last) + distance(stops, first, last + 1)
            < distance(stops, first - 1, first) + distance(stops, last, last + 1)) {
          Collections.reverse(stops.subList(first, last + 1));
          improved = true;
        }
      }
    }
    return improved;
  }

  /** The ends of the path are free. */
  private static <T> double distance(List<Stop<T>> stops, int earlier, int later) {
    if (earlier < 0 || later == stops.size()) {
      return 0;
    }
    Point from = stops.get(earlier).at;
    Point to = stops.get(later).at;
    return Math.abs(from.x() - to.x()) + Math.abs(from.y() - to.y());
  }
}
