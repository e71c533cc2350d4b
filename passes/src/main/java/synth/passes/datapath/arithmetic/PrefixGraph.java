package synth.passes.datapath.arithmetic;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.logic.aig.Aig;
import synth.passes.datapath.TimedAig;

/**
 * Computes the carries {@code c[i] = g[i] | p[i] & c[i-1]} with few gates, each by its required
 * time.
 *
 * <p>It starts from the fastest graph, which halves ranges by arrival time. Then, from the top
 * column down, it rebuilds each column as the cheapest chain of lower spans that is still in time.
 * A span's time never exceeds its required time, so some chain always exists. Loose required times
 * end in a ripple, tight ones in Sklansky's tree, and those between in the trees between.
 */
public final class PrefixGraph {
  /** Bits that are earlier than the latest by more than this many steps count as equally early. */
  private static final int HORIZON = 24;

  /** Generate and propagate from a column down to column {@code low}. */
  private static final class Span {
    final int low;
    final int time;
    int requiredTime = TimedAig.UNUSED;
    int cost;
    int generate;
    int propagate;

    /** The two halves; a single column is its own. */
    Span upper = this;

    Span lower = this;

    Span(int column, int time) {
      low = column;
      this.time = time;
    }

    Span(Span upper, Span lower, int step) {
      this(lower.low, Math.max(upper.time, lower.time) + step);
      this.upper = upper;
      this.lower = lower;
    }

    boolean isNeeded() {
      return upper == this || requiredTime != TimedAig.UNUSED;
    }

    /** Roughly how many spans would have to be added for this one. */
    int missing() {
      return isNeeded() ? 0 : 1 + (upper.isNeeded() ? 0 : 1) + (lower.isNeeded() ? 0 : 1);
    }
  }

  private final TimedAig gates;
  private final int step;

  /** Each column's spans, from the column alone to the widest. */
  private final List<List<Span>> columns = new ArrayList<>();

  private PrefixGraph(TimedAig gates, int[] generate, int[] propagate) {
    this.gates = gates;
    boolean oneGate =
        Arrays.stream(generate).skip(1).allMatch(literal -> literal == Aig.FALSE)
            || Arrays.stream(propagate).skip(1).allMatch(literal -> literal == Aig.TRUE);
    step = oneGate ? 1 : 2;
    for (int column = 0; column < generate.length; column++) {
      int time = Math.max(gates.time(generate[column]), gates.time(propagate[column]));
      Span single = new Span(column, time);
      single.generate = generate[column];
      single.propagate = propagate[column];
      columns.add(new ArrayList<>(List.of(single)));
    }
  }

  /**
   * The carry out of each column. One whose required time is {@link TimedAig#UNUSED} is arbitrary.
   */
  public static int[] carries(
      TimedAig gates, int[] generate, int[] propagate, int[] requiredTimes) {
    if (generate.length == 0) {
      return generate;
    }
    PrefixGraph graph = new PrefixGraph(gates, generate, propagate);
    graph.halve(graph.cumulativeWeights(), 0, generate.length);
    graph.setRequiredTimes(requiredTimes);
    int[] carries = new int[generate.length];
    Span[] prefixes = new Span[carries.length];
    Arrays.setAll(prefixes, graph::widest);
    for (int column = carries.length - 1; column > 0; column--) {
      graph.recoverArea(column);
    }
    graph.columns.forEach(graph::build);
    Arrays.setAll(carries, column -> prefixes[column].generate);
    return carries;
  }

  private Span widest(int column) {
    return columns.get(column).get(columns.get(column).size() - 1);
  }

  /** A column weighs as much as the tree that could have been built while waiting for it. */
  private double[] cumulativeWeights() {
    int latest = columns.stream().mapToInt(spans -> spans.get(0).time).max().orElse(0);
    double[] sums = new double[columns.size() + 1];
    for (int column = 0; column < columns.size(); column++) {
      double early = Math.min(HORIZON, (latest - widest(column).time) / (double) step);
      sums[column + 1] = sums[column] + StrictMath.pow(2, -early);
    }
    return sums;
  }

  private void halve(double[] weights, int from, int to) {
    if (to - from <= 1) {
      return;
    }
    double middle = (weights[from] + weights[to]) / 2;
    int split = from + 1;
    while (split + 1 < to && weights[split + 1] - middle <= middle - weights[split]) {
      split++;
    }
    halve(weights, from, split);
    halve(weights, split, to);
    for (int column = split; column < to; column++) {
      columns.get(column).add(new Span(widest(column), widest(split - 1), step));
    }
  }

  /** If some required time cannot be met, all are put off by as much. */
  private void setRequiredTimes(int[] requiredTimes) {
    int negativeSlack = 0;
    for (int column = 0; column < requiredTimes.length; column++) {
      if (requiredTimes[column] != TimedAig.UNUSED) {
        negativeSlack = Math.max(negativeSlack, widest(column).time - requiredTimes[column]);
      }
    }
    for (int column = 0; column < requiredTimes.length; column++) {
      if (requiredTimes[column] != TimedAig.UNUSED) {
        widest(column).requiredTime = requiredTimes[column] + negativeSlack;
      }
    }
  }

  /**
   * Keeps the spans that outputs and higher columns read, and links them as cheaply as possible.
   */
  private void recoverArea(int column) {
    List<Span> needed = columns.get(column).stream().filter(Span::isNeeded).toList();
    List<Span> kept = new ArrayList<>();
    for (int index = needed.size() - 1; index > 0; index--) {
      Span target = needed.get(index);
      Span start = needed.get(index - 1);
      Span chain = cheapestChain(start, target);
      target.upper = chain.upper;
      target.lower = chain.lower;
      for (Span span = target; span != start; span = span.upper) {
        span.upper.requiredTime = Math.min(span.upper.requiredTime, span.requiredTime - step);
        span.lower.requiredTime = Math.min(span.lower.requiredTime, span.requiredTime - step);
        kept.add(0, span);
      }
    }
    columns.set(column, kept);
  }

  private Span cheapestChain(Span start, Span target) {
    Int2ObjectSortedMap<List<Span>> reached = new Int2ObjectAVLTreeMap<>();
    reached.put(start.low, List.of(start));
    int cheapest = Integer.MAX_VALUE;
    while (reached.lastIntKey() != target.low) {
      for (Span upper : reached.remove(reached.lastIntKey())) {
        for (Span lower : columns.get(upper.low - 1)) {
          Span joined = new Span(upper, lower, step);
          joined.cost = upper.cost + 1 + lower.missing();
          if (joined.low >= target.low
              && joined.time <= target.requiredTime
              && joined.cost <= cheapest) {
            cheapest = joined.low == target.low ? joined.cost : cheapest;
            addToParetoFront(reached.computeIfAbsent(joined.low, low -> new ArrayList<>()), joined);
          }
        }
      }
    }
    return reached.get(target.low).stream().min((a, b) -> a.cost - b.cost).orElseThrow();
  }

  private static void addToParetoFront(List<Span> front, Span span) {
    if (front.stream().noneMatch(other -> other.cost <= span.cost && other.time <= span.time)) {
      front.removeIf(other -> other.cost >= span.cost && other.time >= span.time);
      front.add(span);
    }
  }

  private void build(List<Span> column) {
    for (Span span : column) {
      if (span.upper != span) {
        span.generate =
            gates.or(span.upper.generate, gates.and(span.upper.propagate, span.lower.generate));
        span.propagate = gates.and(span.upper.propagate, span.lower.propagate);
      }
    }
  }
}
