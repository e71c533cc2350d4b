package synth.gateopt.tune.remap;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import synth.logic.truth.Truth6;
import synth.techmap.gates.MatchTable;

/**
 * For a function, the ways in which one library gate can make it of simpler functions. They are the
 * cuts of the graph of all its {@link BiDecompositions}, and depend on nothing but the library, so
 * they are kept.
 */
final class FunctionCuts {
  private static final int MAX_SHAPES = 32;
  private static final int MAX_REMEMBERED = 200_000;

  /**
   * A gate over some functions.
   *
   * @param parts those functions, each in its normal phase, in rising order
   * @param top the function of the parts that gives the whole, in its normal phase
   * @param key the gates for {@code top}, in the match table
   */
  record Shape(long[] parts, long top, int key, float leastArea) {}

  private final MatchTable matches;
  private final Long2ObjectMap<Shape[]> known = new Long2ObjectOpenHashMap<>();

  FunctionCuts(MatchTable matches) {
    this.matches = matches;
  }

  /** The shapes of a function in its normal phase. */
  Shape[] of(long truth) {
    Shape[] shapes = known.get(truth);
    if (shapes == null) {
      shapes = TruthOperations.supportSize(truth) < 2 ? new Shape[0] : find(truth);
      if (known.size() == MAX_REMEMBERED) {
        known.clear();
      }
      known.put(truth, shapes);
    }
    return shapes;
  }

  private Shape[] find(long truth) {
    List<Shape> shapes = new ArrayList<>();
    addDirect(truth, shapes);
    for (BiDecompositions.Split split : BiDecompositions.of(truth)) {
      List<Shape> rights = withTrivial(split.right());
      for (Shape left : withTrivial(split.left())) {
        for (Shape right : rights) {
          addJoined(split, left, right, shapes);
        }
      }
    }
    shapes.sort(Comparator.comparingInt(FunctionCuts::effortLeft));
    return shapes.subList(0, Math.min(MAX_SHAPES, shapes.size())).toArray(Shape[]::new);
  }

  /** Small gates are the quick ones, and large ones pay if they leave little to do. */
  private static int effortLeft(Shape shape) {
    int effort = shape.parts.length;
    for (long part : shape.parts) {
      effort += TruthOperations.supportSize(part) - 1;
    }
    return 8 * effort + shape.parts.length;
  }

  private void addDirect(long truth, List<Shape> shapes) {
    int support = Truth6.support(truth);
    long[] parts = new long[Integer.bitCount(support)];
    for (int rest = support, index = 0; rest != 0; rest &= rest - 1) {
      parts[index++] = Truth6.variable(Integer.numberOfTrailingZeros(rest));
    }
    add(parts, Truth6.gather(truth, support), shapes);
  }

  private List<Shape> withTrivial(long truth) {
    List<Shape> shapes = new ArrayList<>(Arrays.asList(of(TruthOperations.normal(truth))));
    shapes.add(
        0,
        new Shape(
            new long[] {TruthOperations.normal(truth)},
            Truth6.variable(0),
            MatchTable.NO_MATCH,
            0));
    return shapes;
  }

  private void addJoined(
      BiDecompositions.Split split, Shape left, Shape right, List<Shape> shapes) {
    long[] parts = new long[left.parts.length + right.parts.length];
    int count = 0;
    int leftPlaces = 0;
    int rightPlaces = 0;
    for (int i = 0, j = 0; i < left.parts.length || j < right.parts.length; count++) {
      int order =
          i == left.parts.length
              ? 1
              : j == right.parts.length ? -1 : Long.compareUnsigned(left.parts[i], right.parts[j]);
      if (order <= 0) {
        parts[count] = left.parts[i++];
        leftPlaces |= 1 << count;
      }
      if (order >= 0) {
        parts[count] = right.parts[j++];
        rightPlaces |= 1 << count;
      }
    }
    if (count <= Truth6.VARIABLES) {
      long first = Truth6.spread(left.top, leftPlaces) ^ -(split.left() & 1);
      long second = Truth6.spread(right.top, rightPlaces) ^ -(split.right() & 1);
      add(Arrays.copyOf(parts, count), split.combine(first, second), shapes);
    }
  }

  private void add(long[] parts, long top, List<Shape> shapes) {
    int key = matches.keyOf(top);
    if (key == MatchTable.NO_MATCH || Truth6.support(top) != (1 << parts.length) - 1) {
      return;
    }
    for (Shape other : shapes) {
      if (other.top == top && Arrays.equals(other.parts, parts)) {
        return;
      }
    }
    shapes.add(new Shape(parts, top, key, (float) matches.leastArea(key)));
  }
}
