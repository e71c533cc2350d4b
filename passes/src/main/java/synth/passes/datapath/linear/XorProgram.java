package synth.passes.datapath.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import synth.passes.datapath.TimedAig;

/**
 * Computes the rows of a matrix over GF(2) with few exclusive ors, each by its required level.
 *
 * <p>It keeps giving a gate of its own to the pair of signals that most rows hold (Paar's method).
 * A row takes part only while a tree over its signals can still be in time, which is while the sum
 * of 2^(level - required level) over them is at most 1 (Kraft's inequality).
 */
final class XorProgram {
  private record Pair(int first, int second, int uses, int level) {}

  private static final int UNBUILT = -1;

  private final int inputCount;

  /** For each signal, the rows that still hold it. The inputs come first, then the pairs. */
  private final List<BitSet> columns = new ArrayList<>();

  private final IntArrayList levels;
  private final List<Pair> pairs = new ArrayList<>();
  private final List<BitSet> rows = new ArrayList<>();
  private final int[] requiredLevels;
  private final double[] kraftSums;

  /** A pair's uses can only fall, so an entry is counted again when it comes to the top. */
  private final PriorityQueue<Pair> candidates =
      new PriorityQueue<>(
          Comparator.comparingInt((Pair pair) -> -pair.uses)
              .thenComparingInt(Pair::level)
              .thenComparingInt(Pair::second)
              .thenComparingInt(Pair::first));

  /** Each row holds the numbers of its inputs. One that cannot be in time is as early as it can. */
  XorProgram(List<BitSet> matrix, int[] inputLevels, int[] requiredLevels) {
    inputCount = inputLevels.length;
    levels = new IntArrayList(inputLevels);
    this.requiredLevels = requiredLevels.clone();
    kraftSums = new double[matrix.size()];
    while (columns.size() < inputCount) {
      columns.add(new BitSet());
    }
    for (BitSet inputs : matrix) {
      int row = rows.size();
      rows.add((BitSet) inputs.clone());
      this.requiredLevels[row] = Math.max(requiredLevels[row], level(row));
      inputs.stream().forEach(input -> columns.get(input).set(row));
      kraftSums[row] = inputs.stream().mapToDouble(input -> weight(row, inputLevels[input])).sum();
    }
    for (int input = 0; input < inputCount; input++) {
      offerPairsBelow(input);
    }
    sharePairs();
  }

  int gateCount() {
    return pairs.size() + rows.stream().mapToInt(row -> Math.max(0, row.cardinality() - 1)).sum();
  }

  /** The level of a row's last gate. */
  int level(int row) {
    return treeLevel(rows.get(row).stream().map(levels::getInt).toArray());
  }

  /** The least level of a tree over signals at these levels. */
  static int treeLevel(int[] levels) {
    IntHeapPriorityQueue open = new IntHeapPriorityQueue(levels);
    while (open.size() > 1) {
      open.enqueue(1 + Math.max(open.dequeueInt(), open.dequeueInt()));
    }
    return open.isEmpty() ? 0 : open.firstInt();
  }

  private int level(int first, int second) {
    return 1 + Math.max(levels.getInt(first), levels.getInt(second));
  }

  private double weight(int row, int level) {
    return Math.scalb(1.0, level - requiredLevels[row]);
  }

  /** What a row's sum grows by if a gate joins two of its signals. */
  private double growth(int row, int first, int second) {
    return weight(row, level(first, second))
        - weight(row, levels.getInt(first))
        - weight(row, levels.getInt(second));
  }

  private BitSet users(int first, int second) {
    BitSet users = (BitSet) columns.get(first).clone();
    users.and(columns.get(second));
    for (int row = users.nextSetBit(0); row >= 0; row = users.nextSetBit(row + 1)) {
      users.set(row, kraftSums[row] + growth(row, first, second) <= 1);
    }
    return users;
  }

  private void offerPairsBelow(int signal) {
    int[] uses = new int[signal];
    columns.get(signal).stream()
        .flatMap(row -> rows.get(row).stream().takeWhile(other -> other < signal))
        .forEach(other -> uses[other]++);
    for (int other = 0; other < signal; other++) {
      offer(other, signal, uses[other]);
    }
  }

  private void offer(int first, int second, int uses) {
    if (uses > 1) {
      candidates.add(new Pair(first, second, uses, level(first, second)));
    }
  }

  private void sharePairs() {
    for (Pair pair = candidates.poll(); pair != null; pair = candidates.poll()) {
      BitSet users = users(pair.first, pair.second);
      if (users.cardinality() == pair.uses) {
        share(pair, users);
      } else {
        offer(pair.first, pair.second, users.cardinality());
      }
    }
  }

  private void share(Pair pair, BitSet users) {
    int signal = columns.size();
    for (int row = users.nextSetBit(0); row >= 0; row = users.nextSetBit(row + 1)) {
      kraftSums[row] += growth(row, pair.first, pair.second);
      rows.get(row).clear(pair.first);
      rows.get(row).clear(pair.second);
      rows.get(row).set(signal);
    }
    columns.get(pair.first).andNot(users);
    columns.get(pair.second).andNot(users);
    columns.add(users);
    levels.add(pair.level);
    pairs.add(pair);
    offerPairsBelow(signal);
  }

  /** Gives the literal of a row, and asks only for the inputs that this row reads. */
  IntUnaryOperator builder(TimedAig gates, IntUnaryOperator input) {
    int[] built = TimedAig.filled(columns.size(), UNBUILT);
    return row ->
        gates.parity(
            rows.get(row).stream().map(signal -> build(signal, gates, input, built)).toArray());
  }

  private int build(int signal, TimedAig gates, IntUnaryOperator input, int[] built) {
    if (signal < inputCount) {
      return input.applyAsInt(signal);
    } else if (built[signal] == UNBUILT) {
      Pair pair = pairs.get(signal - inputCount);
      built[signal] =
          gates.xor(
              build(pair.first, gates, input, built), build(pair.second, gates, input, built));
    }
    return built[signal];
  }
}
