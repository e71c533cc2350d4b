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
  private static final int MAX_CUTS = 32;
  private static final int MAX_REMEMBERED = 200_000;

  /**
   * A gate over some functions.
   *
   * @param parts those functions, each in its normal phase, in rising order
   * @param top the function of the parts that gives the whole, in its normal phase
   * @param key the gates for {@code top}, in the match table
   */
  record FunctionCut(long[] parts, long top, int key, float leastArea) {}

  private final MatchTable matches;
  private final Long2ObjectMap<FunctionCut[]> known = new Long2ObjectOpenHashMap<>();

  FunctionCuts(MatchTable matches) {
    this.matches = matches;
  }

  /** The cuts of a function in its normal phase. */
  FunctionCut[] of(long truth) {
    FunctionCut[] cuts = known.get(truth);
    if (cuts == null) {
      cuts = Truth6.supportSize(truth) < 2 ? new FunctionCut[0] : find(truth);
      if (known.size() == MAX_REMEMBERED) {
        known.clear();
      }
      known.put(truth, cuts);
    }
    return cuts;
  }

  private FunctionCut[] find(long truth) {
    List<FunctionCut> cuts = new ArrayList<>();
    addDirect(truth, cuts);
    for (BiDecompositions.Split split : BiDecompositions.of(truth)) {
      List<FunctionCut> rights = withTrivial(split.right());
      for (FunctionCut left : withTrivial(split.left())) {
        for (FunctionCut right : rights) {
          addJoined(split, left, right, cuts);
        }
      }
    }
    cuts.sort(Comparator.comparingInt(FunctionCuts::workLeft));
    return cuts.subList(0, Math.min(MAX_CUTS, cuts.size())).toArray(FunctionCut[]::new);
  }

  /** Small gates are the quick ones, and large ones pay if they leave little to do. */
  private static int workLeft(FunctionCut cut) {
    int work = cut.parts.length;
    for (long part : cut.parts) {
      work += Truth6.supportSize(part) - 1;
    }
    return 8 * work + cut.parts.length;
  }

  private void addDirect(long truth, List<FunctionCut> cuts) {
    int support = Truth6.support(truth);
    long[] parts = new long[Integer.bitCount(support)];
    for (int rest = support, index = 0; rest != 0; rest &= rest - 1) {
      parts[index++] = Truth6.variable(Integer.numberOfTrailingZeros(rest));
    }
    add(parts, Truth6.gather(truth, support), cuts);
  }

  private List<FunctionCut> withTrivial(long truth) {
    List<FunctionCut> cuts = new ArrayList<>(Arrays.asList(of(Truth6.normal(truth))));
    cuts.add(
        0,
        new FunctionCut(
            new long[] {Truth6.normal(truth)}, Truth6.variable(0), MatchTable.NO_MATCH, 0));
    return cuts;
  }

  private void addJoined(
      BiDecompositions.Split split, FunctionCut left, FunctionCut right, List<FunctionCut> cuts) {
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
      add(Arrays.copyOf(parts, count), split.combine(first, second), cuts);
    }
  }

  private void add(long[] parts, long top, List<FunctionCut> cuts) {
    int key = matches.keyOf(top);
    if (key == MatchTable.NO_MATCH || Truth6.support(top) != (1 << parts.length) - 1) {
      return;
    }
    for (FunctionCut other : cuts) {
      if (other.top == top && Arrays.equals(other.parts, parts)) {
        return;
      }
    }
    cuts.add(new FunctionCut(parts, top, key, (float) matches.leastArea(key)));
  }
}
