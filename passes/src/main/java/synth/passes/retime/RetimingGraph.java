package synth.passes.retime;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import synth.base.Budget;

/**
 * The graph of Leiserson and Saxe, "Retiming synchronous circuitry", Algorithmica 1991. A retiming
 * gives each vertex a lag, the number of registers that move from its outputs to its inputs.
 */
final class RetimingGraph {
  /**
   * A connection with some registers on it.
   *
   * @param wire its delay while it has no register
   * @param launch the delay from the clock to its end, while it has one
   * @param capture the time that its first register needs before the clock
   */
  record Edge(int from, int to, int registers, int wire, int launch, int capture) {
    int registers(int[] lags) {
      return registers + lags[to] - lags[from];
    }
  }

  private final List<Edge> edges;
  private final int[] delays;
  private final int[] leastLags;
  private final int[] mostLags;
  private final Edge[][] fanins;
  private final Edge[][] fanouts;

  /** The vertices, each after those from which an edge without registers leads to it. */
  private final int[] sorted;

  /**
   * An edge without registers must lead to a higher vertex. The least lags must be legal, and both
   * bounds of a port are 0.
   */
  RetimingGraph(List<Edge> edges, int[] delays, int[] leastLags, int[] mostLags) {
    this(edges, delays, leastLags, mostLags, IntStream.range(0, delays.length).toArray());
  }

  private RetimingGraph(
      List<Edge> edges, int[] delays, int[] leastLags, int[] mostLags, int[] sorted) {
    this.edges = edges;
    this.delays = delays;
    this.leastLags = leastLags;
    this.mostLags = mostLags;
    this.sorted = sorted;
    fanins = group(Edge::to);
    fanouts = group(Edge::from);
  }

  private Edge[][] group(ToIntFunction<Edge> end) {
    int[] counts = new int[size()];
    edges.forEach(edge -> counts[end.applyAsInt(edge)]++);
    Edge[][] groups = Arrays.stream(counts).mapToObj(Edge[]::new).toArray(Edge[][]::new);
    edges.forEach(edge -> groups[end.applyAsInt(edge)][--counts[end.applyAsInt(edge)]] = edge);
    return groups;
  }

  /** The graph in which signals flow the other way. Its lags are the {@link #negated} ones. */
  RetimingGraph reversed() {
    return new RetimingGraph(
        edges.stream()
            .map(e -> new Edge(e.to, e.from, e.registers, e.wire, e.capture, e.launch))
            .toList(),
        delays,
        negated(mostLags),
        negated(leastLags),
        IntStream.range(0, size()).map(place -> sorted[size() - 1 - place]).toArray());
  }

  static int[] negated(int[] lags) {
    return Arrays.stream(lags).map(lag -> -lag).toArray();
  }

  int size() {
    return delays.length;
  }

  Edge[] fanouts(int vertex) {
    return fanouts[vertex];
  }

  /** The lags that move every register as far forwards as it can go. */
  int[] leastLags() {
    return leastLags.clone();
  }

  boolean allows(int[] lags) {
    return IntStream.range(0, size()).allMatch(vertex -> lags[vertex] <= mostLags[vertex]);
  }

  /** The registers after a vertex, which its edges share. */
  int registersAfter(int vertex, int[] lags) {
    int most = 0;
    for (Edge edge : fanouts[vertex]) {
      most = Math.max(most, edge.registers(lags));
    }
    return most;
  }

  int registerCount(int[] lags) {
    return IntStream.range(0, size()).map(vertex -> registersAfter(vertex, lags)).sum();
  }

  int period(int[] lags) {
    int[] arrivals = arrivals(lags, order(lags));
    int period = 0;
    for (Edge edge : edges) {
      if (edge.registers(lags) > 0) {
        period = Math.max(period, arrivals[edge.from] + edge.capture);
      }
      if (fanouts[edge.to].length == 0) {
        period = Math.max(period, arrivals[edge.to]);
      }
    }
    return period;
  }

  /** Moves registers backwards, as few as meet a period. Tells whether the bounds allowed that. */
  boolean raiseToMeet(int[] lags, int period) {
    for (boolean[] late = late(lags, period); late.length > 0; late = late(lags, period)) {
      Budget.checkInterrupt();
      for (int vertex = 0; vertex < size(); vertex++) {
        if (late[vertex] && ++lags[vertex] > mostLags[vertex]) {
          return false;
        }
      }
    }
    return true;
  }

  /** The vertices that come too late, and those that they feed. It is empty if none does. */
  private boolean[] late(int[] lags, int period) {
    int[] order = order(lags);
    int[] arrivals = arrivals(lags, order);
    // The least time that a signal needs after a vertex, wherever the next register may go.
    int[] remaining = new int[size()];
    for (int place = size() - 1; place >= 0; place--) {
      int vertex = order[place];
      remaining[vertex] = fanouts[vertex].length == 0 ? 0 : Integer.MIN_VALUE;
      for (Edge edge : fanouts[vertex]) {
        int needed =
            edge.registers(lags) > 0
                ? edge.capture
                : Math.min(edge.capture, edge.wire + delays[edge.to] + remaining[edge.to]);
        remaining[vertex] = Math.max(remaining[vertex], needed);
      }
    }
    boolean[] late = new boolean[size()];
    boolean any = false;
    for (int vertex : order) {
      late[vertex] |= arrivals[vertex] + remaining[vertex] > period;
      any |= late[vertex];
      for (Edge edge : fanouts[vertex]) {
        late[edge.to] |= late[vertex] && edge.registers(lags) == 0;
      }
    }
    return any ? late : new boolean[0];
  }

  /**
   * The vertices that one more register may cross forwards, together with all that feeds them,
   * without a path growing beyond a period.
   */
  boolean[] lowerable(int[] lags, int period) {
    int[] order = order(lags);
    int[] arrivals = arrivals(lags, order);
    int[] moved = new int[size()];
    boolean[] lowerable = new boolean[size()];
    for (int vertex : order) {
      boolean allowed = lags[vertex] > leastLags[vertex];
      for (Edge edge : fanins[vertex]) {
        int arrival =
            switch (edge.registers(lags)) {
              case 0 -> moved[edge.from] + edge.wire;
              case 1 -> Math.max(edge.launch, arrivals[edge.from] + edge.wire);
              default -> edge.launch;
            };
        moved[vertex] = Math.max(moved[vertex], arrival + delays[vertex]);
        allowed &= edge.registers(lags) > 0 || lowerable[edge.from];
      }
      for (Edge edge : fanouts[vertex]) {
        allowed &= moved[vertex] + edge.capture <= period;
      }
      lowerable[vertex] = allowed;
    }
    return lowerable;
  }

  private int[] arrivals(int[] lags, int[] order) {
    int[] arrivals = new int[size()];
    for (int vertex : order) {
      int latest = fanins[vertex].length == 0 ? 0 : Integer.MIN_VALUE;
      for (Edge edge : fanins[vertex]) {
        latest =
            Math.max(
                latest, edge.registers(lags) > 0 ? edge.launch : arrivals[edge.from] + edge.wire);
      }
      arrivals[vertex] = latest + delays[vertex];
    }
    return arrivals;
  }

  /** A topological order of the retimed logic: an edge loses its registers only to a lower lag. */
  private int[] order(int[] lags) {
    IntSummaryStatistics range = Arrays.stream(lags).summaryStatistics();
    int[] starts = new int[range.getMax() - range.getMin() + 2];
    for (int lag : lags) {
      starts[range.getMax() - lag + 1]++;
    }
    for (int rank = 1; rank < starts.length; rank++) {
      starts[rank] += starts[rank - 1];
    }
    int[] order = new int[size()];
    for (int vertex : sorted) {
      order[starts[range.getMax() - lags[vertex]]++] = vertex;
    }
    return order;
  }
}
