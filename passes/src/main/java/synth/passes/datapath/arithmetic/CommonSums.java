package synth.passes.datapath.arithmetic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Shortens a list of shifted rows by adding a pair that recurs only once (Hartley's method). That
 * finds the pre-adders of a symmetric filter and the shared factors of constant multipliers. Pairs
 * that an earlier sum built are free, and those that later sums will want count for them too.
 */
final class CommonSums {
  /** Pairs are counted anew after each step, which takes cubic time. */
  private static final int MOST_ROWS = 200;

  /** Plus or minus {@code operand * 2^shift}. */
  record Row(IntegerWord operand, int shift, boolean negative) {}

  /** {@code low + high * 2^shift}, or the difference. */
  record Pair(IntegerWord low, IntegerWord high, int shift, boolean subtract) {
    Interval range() {
      BigInteger scale = BigInteger.ONE.shiftLeft(shift);
      return low.range().plus(high.range().times(Interval.of(subtract ? scale.negate() : scale)));
    }

    /** About how many bits the heap loses each time that the pair stands for its two rows. */
    int overlap() {
      return Math.min(low.width() - shift, high.width()) - 1;
    }
  }

  private static final Comparator<Row> BY_SHIFT = Comparator.comparingInt(Row::shift);

  private record Use(int low, int high) {}

  private final Map<Pair, IntegerWord> built = new HashMap<>();
  private final Set<IntegerWord> results = new HashSet<>();
  private final boolean nested;

  /** With {@code nested}, pairs may be made of pairs, which puts their adders in series. */
  CommonSums(boolean nested) {
    this.nested = nested;
  }

  /** The rows of {@code operand * factor} below {@code width}, in canonical signed digits. */
  static List<Row> rows(IntegerWord operand, BigInteger factor, int width) {
    List<Row> rows = new ArrayList<>();
    BigInteger rest = factor;
    while (rest.signum() != 0 && rest.getLowestSetBit() < width) {
      int shift = rest.getLowestSetBit();
      boolean negative = rest.testBit(shift + 1) && !isThree(rest.shiftRight(shift));
      rows.add(new Row(operand, shift, negative));
      BigInteger digit = BigInteger.ONE.shiftLeft(shift);
      rest = negative ? rest.add(digit) : rest.subtract(digit);
    }
    return rows;
  }

  /** Two plus one takes as many rows as four less one, and no inverters. */
  private static boolean isThree(BigInteger number) {
    return number.equals(BigInteger.valueOf(3));
  }

  /** Rows with the same sum; {@code add} builds the bits of a pair. */
  List<Row> share(List<Row> original, List<List<Row>> later, Function<Pair, int[]> add) {
    Map<Pair, Integer> laterUses = new HashMap<>();
    for (List<Row> others : later) {
      if (others.size() <= MOST_ROWS) {
        findPairs(others.stream().sorted(BY_SHIFT).toList())
            .forEach((pair, uses) -> laterUses.merge(pair, uses.size(), Integer::sum));
      }
    }
    List<Row> rows = new ArrayList<>(original);
    while (rows.size() >= 2 && rows.size() <= MOST_ROWS) {
      rows.sort(BY_SHIFT);
      Map<Pair, List<Use>> uses = findPairs(rows);
      Pair best = mostGainful(uses, laterUses);
      if (best == null) {
        break;
      }
      IntegerWord sum =
          built.computeIfAbsent(
              best, pair -> IntegerWord.of(Value.of(add.apply(pair)), pair.range().isSigned()));
      results.add(sum);
      for (Use use : uses.getOrDefault(best, List.of())) {
        rows.set(use.low, new Row(sum, rows.get(use.low).shift, rows.get(use.low).negative));
        rows.set(use.high, new Row(IntegerWord.of(Value.of(Net.ZERO), false), 0, false));
      }
      rows.removeIf(row -> row.operand.width() == 0);
    }
    return rows;
  }

  private Map<Pair, List<Use>> findPairs(List<Row> rows) {
    Map<Pair, List<Use>> uses = new LinkedHashMap<>();
    for (int first = 0; first < rows.size(); first++) {
      for (int second = first + 1; second < rows.size(); second++) {
        Use use = ordered(rows, first, second);
        Row low = rows.get(use.low);
        Row high = rows.get(use.high);
        Pair pair =
            new Pair(
                low.operand, high.operand, high.shift - low.shift, low.negative != high.negative);
        if (pair.overlap() > 0
            && (nested || !(results.contains(low.operand) || results.contains(high.operand)))) {
          List<Use> others = uses.computeIfAbsent(pair, added -> new ArrayList<>());
          if (others.stream()
              .noneMatch(
                  other ->
                      other.high == use.low
                          || other.low == use.high
                          || other.low == use.low
                          || other.high == use.high)) {
            others.add(use);
          }
        }
      }
    }
    return uses;
  }

  /** Rows of equal shift are put in an order that is the same wherever they meet. */
  private static Use ordered(List<Row> rows, int first, int second) {
    boolean swap =
        rows.get(first).shift == rows.get(second).shift
            && rows.get(first).operand.bit(0) > rows.get(second).operand.bit(0);
    return swap ? new Use(second, first) : new Use(first, second);
  }

  private @Nullable Pair mostGainful(Map<Pair, List<Use>> uses, Map<Pair, Integer> laterUses) {
    Pair best = null;
    int mostGain = 0;
    for (Map.Entry<Pair, List<Use>> entry : uses.entrySet()) {
      Pair pair = entry.getKey();
      int others = built.containsKey(pair) ? 0 : laterUses.getOrDefault(pair, 0) - 1;
      int gain = pair.overlap() * (entry.getValue().size() + others);
      if (gain > mostGain) {
        best = pair;
        mostGain = gain;
      }
    }
    return best;
  }
}
