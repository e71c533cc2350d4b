package synth.passes.datapath.arithmetic;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.delay.DepthReduction.Price;
import synth.passes.datapath.Style;
import synth.passes.datapath.TimedAig;

/**
 * Finds the carry chains of adders, comparators and priority logic that were written as plain
 * gates, and rebuilds them as prefix graphs where they are too slow.
 *
 * <p>A chain is a path of ANDs, with any inversions, whose side inputs are all there when it
 * starts. Each gate then ands or ors a side input into a carry, whatever the source meant by it.
 */
public final class CarryChains {
  private static final int LEAST_GATES = 10;

  /** Chains overlap if the average column occurs in more of them. */
  private static final int MOST_REPEATS = 8;

  /** A smaller gain, as a share of the area, is left to the balancing of sums of products. */
  private static final double LEAST_PROFIT = 0.03;

  /** So is a rebuilding that leaves more than this share of the depth, whatever delay is worth. */
  private static final double MOST_DEPTH_LEFT = 0.6;

  /**
   * A step {@code carry = generate | propagate & carry}, which gives the literal {@code result}.
   */
  private record Column(int generate, int propagate, int result) {}

  private final Aig aig;
  private final TimedAig source;
  private final int[] byArrival;
  private final int[] readers;

  /** The columns of each chain, by its first gate; column 0 is the carry in. */
  private final Int2ObjectMap<List<Column>> chains = new Int2ObjectOpenHashMap<>();

  private CarryChains(TimedAig source) {
    this.source = source;
    aig = source.aig();
    readers = Aigs.fanoutCounts(aig);
    byArrival =
        IntStream.range(1, aig.nodeCount())
            .filter(node -> aig.isAnd(node) && readers[node] > 0)
            .toArray();
    IntArrays.mergeSort(byArrival, (first, second) -> time(first) - time(second));
  }

  /**
   * Equivalent logic for a style that cares about delay. Chains avoid the nodes in {@code fixed}.
   * Chains that mostly repeat one another stay, since as trees they could no longer be merged.
   */
  public static TimedAig rebuild(TimedAig source, BitSet fixed, Style style) {
    CarryChains pass = new CarryChains(source);
    pass.findChains(fixed);
    return pass.chains.isEmpty() || pass.overlap() ? source : pass.rebuild(style);
  }

  /** Rebuilds the chains of an optimised graph for as long as that is worth its price. */
  public static Aig shorten(Aig optimized, int[] arrivals, Style style, Price price) {
    Aig best = optimized;
    while (true) {
      CarryChains pass = new CarryChains(TimedAig.of(best, arrivals));
      pass.findChains(new BitSet());
      Aig rebuilt = pass.chains.isEmpty() ? best : Aigs.compact(pass.rebuild(style).aig());
      if (price.of(rebuilt, arrivals) >= price.of(best, arrivals) - LEAST_PROFIT
          || Aigs.depth(rebuilt, arrivals) > MOST_DEPTH_LEFT * Aigs.depth(best, arrivals)) {
        return best;
      }
      best = rebuilt;
    }
  }

  private TimedAig rebuild(Style style) {
    TimedAig fastest = new TimedAig();
    int[] images = copy(fastest, node -> 0);
    int[] required = fastest.requiredTimes();
    TimedAig result = new TimedAig();
    copy(result, node -> style.relax(required[Aig.node(images[node])]));
    return result;
  }

  private boolean overlap() {
    List<Column> columns = chains.values().stream().flatMap(List::stream).toList();
    long distinct =
        columns.stream()
            .map(column -> List.of(column.generate, column.propagate))
            .distinct()
            .count();
    return columns.size() > MOST_REPEATS * distinct;
  }

  private int time(int node) {
    return source.time(Aig.literal(node, false));
  }

  private int lateFanin(int node) {
    return source.time(aig.fanin0(node)) > source.time(aig.fanin1(node))
        ? aig.fanin0(node)
        : aig.fanin1(node);
  }

  private int sideFanin(int node) {
    return aig.fanin0(node) ^ aig.fanin1(node) ^ lateFanin(node);
  }

  /** Each node's successor is the reader that continues the longest path of late fanins. */
  private void findChains(BitSet fixed) {
    int[] successors = new int[aig.nodeCount()];
    int[] lengths = new int[aig.nodeCount()];
    for (int index = byArrival.length - 1; index >= 0; index--) {
      int node = byArrival[index];
      int late = Aig.node(lateFanin(node));
      if (!fixed.get(node) && lengths[node] + 1 > lengths[late]) {
        lengths[late] = lengths[node] + 1;
        successors[late] = node;
      }
    }
    BitSet taken = (BitSet) fixed.clone();
    for (int first : byArrival) {
      IntArrayList path = new IntArrayList();
      for (int node = first;
          node != 0 && !taken.get(node) && source.time(sideFanin(node)) < time(first);
          node = successors[node]) {
        path.add(node);
      }
      if (path.size() >= LEAST_GATES) {
        path.forEach(taken::set);
        chains.put(first, columns(path));
      }
    }
  }

  /** An AND and the OR after it make one column. */
  private List<Column> columns(IntArrayList path) {
    int carry = lateFanin(path.getInt(0));
    List<Column> columns = new ArrayList<>(List.of(new Column(carry, Aig.TRUE, carry)));
    for (int node : path.toIntArray()) {
      boolean ands = lateFanin(node) == carry;
      carry = Aig.literal(node, !ands);
      Column last = columns.get(columns.size() - 1);
      if (ands) {
        columns.add(new Column(Aig.FALSE, sideFanin(node), carry));
      } else if (last.generate == Aig.FALSE) {
        columns.set(
            columns.size() - 1, new Column(Aig.not(sideFanin(node)), last.propagate, carry));
      } else {
        columns.add(new Column(Aig.not(sideFanin(node)), Aig.TRUE, carry));
      }
    }
    return columns;
  }

  /**
   * Copies the graph with each chain's nodes required at their required times, and returns the
   * images.
   */
  private int[] copy(TimedAig target, IntUnaryOperator requiredTime) {
    int[] images = target.copyInputs(source);
    IntStream.of(byArrival).forEach(node -> images[node] = TimedAig.FREE);
    for (int node : byArrival) {
      if (chains.containsKey(node)) {
        copyChain(chains.get(node), target, images, requiredTime);
      }
      if (images[node] == TimedAig.FREE) {
        images[node] = Aigs.copyAnd(aig, node, images, target.aig());
      }
    }
    Aigs.copyOutputs(aig, images, target.aig());
    return images;
  }

  private void copyChain(
      List<Column> columns, TimedAig target, int[] images, IntUnaryOperator requiredTime) {
    int[] requiredTimes = new int[columns.size()];
    for (int column = 0; column < requiredTimes.length; column++) {
      boolean needed = column == requiredTimes.length - 1 || isReadAside(columns, column);
      requiredTimes[column] =
          needed ? requiredTime.applyAsInt(Aig.node(columns.get(column).result)) : TimedAig.UNUSED;
    }
    int[] carries =
        PrefixGraph.carries(
            target,
            columns.stream().mapToInt(column -> Aigs.image(images, column.generate)).toArray(),
            columns.stream().mapToInt(column -> Aigs.image(images, column.propagate)).toArray(),
            requiredTimes);
    for (int column = 1; column < carries.length; column++) {
      int result = columns.get(column).result;
      if (requiredTimes[column] != TimedAig.UNUSED) {
        images[Aig.node(result)] = Aig.notIf(carries[column], Aig.isComplemented(result));
      }
    }
  }

  /** Whether anything but the chain reads a column's result, or the AND inside the next column. */
  private boolean isReadAside(List<Column> columns, int column) {
    int node = Aig.node(columns.get(column).result);
    int beforeNext = Aig.node(lateFanin(Aig.node(columns.get(column + 1).result)));
    return column > 0 && (readers[node] > 1 || readers[beforeNext] > 1);
  }
}
