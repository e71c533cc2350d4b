package synth.gateopt.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import synth.ir.geometry.Point;

class ShortPathTest {
  @Test
  void aSquareGridIsWalkedInUnitSteps() {
    List<Point> grid = new ArrayList<>();
    IntStream.range(0, 32 * 32).forEach(at -> grid.add(new Point(at % 32, Math.floorDiv(at, 32))));
    Collections.shuffle(grid, new Random(1));
    assertEquals(grid.size() - 1, length(grid));
  }

  /** The best rectilinear tour of n random points in a unit square is about 0.9 sqrt(n) long. */
  @Test
  void randomPointsAreJoinedByANearlyShortestPath() {
    Random random = new Random(2);
    double length =
        length(
            Stream.generate(() -> new Point(random.nextDouble(), random.nextDouble()))
                .limit(2500)
                .toList());
    assertTrue(length < 1.2 * 0.9 * 50, "length " + length);
  }

  private static double length(List<Point> points) {
    List<Point> path = ShortPath.through(points, point -> point);
    assertEquals(Set.copyOf(points), Set.copyOf(path));
    return IntStream.range(1, path.size())
        .mapToDouble(
            at ->
                Math.abs(path.get(at).x() - path.get(at - 1).x())
                    + Math.abs(path.get(at).y() - path.get(at - 1).y()))
        .sum();
  }
}
