package synth.gateopt.anneal.delay;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.opposite;
import static synth.timing.RiseFall.slot;

import java.util.Arrays;
import synth.gateopt.anneal.graph.GateGraph;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.GateTiming;

/** The latest arrival of each edge at each node of a compact graph, by the gates' linear models. */
public final class LinearArrivals {
  private final GateGraph graph;
  private final Boundary boundary;
  private final double[] times;

  /** With {@code buffered} false, heavy loads count as if buffers were yet to be added. */
  public LinearArrivals(GateGraph graph, Boundary boundary, GateLibrary library, boolean buffered) {
    this.graph = graph;
    this.boundary = boundary;
    times = new double[2 * graph.nodeCount()];
    Arrays.fill(times, Boundary.UNTIMED);
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (!graph.isGate(node) && !graph.isInput(node)) {
        continue;
      }
      double load = loadOf(node);
      for (int edge = RISE; edge <= FALL; edge++) {
        Boundary.Source source =
            graph.isInput(node) ? boundary.source(graph.inputIndex(node)) : null;
        double start = source != null ? source.arrivals()[edge] : latestInput(node, edge);
        double slope =
            (source != null ? source.slopes() : graph.gate(node).timing().slopes())[edge];
        times[slot(node, edge)] =
            start + (buffered ? slope * load : library.bufferedDelay(slope * load));
      }
    }
  }

  public double at(int node, int edge) {
    return times[slot(node, edge)];
  }

  /** The length of the longest path that ends in an edge of an output. */
  public double length(int output, int edge) {
    return at(graph.driver(output), edge) + boundary.sink(output).margins()[edge];
  }

  /** The length of the longest path, or 0 if no path is timed. */
  public double longestPath() {
    double longest = 0;
    for (int output = 0; output < graph.outputCount(); output++) {
      longest = Math.max(longest, Math.max(length(output, RISE), length(output, FALL)));
    }
    return longest;
  }

  private double loadOf(int node) {
    double load = graph.wireLoad(node);
    for (int edge = graph.firstEdge(node); edge != GateGraph.NONE; edge = graph.nextEdge(edge)) {
      int reader = GateGraph.readerOf(edge);
      load +=
          graph.isGate(reader)
              ? graph.gate(reader).timing().capacitances()[GateGraph.pinOf(edge)]
              : boundary.sink(graph.outputIndex(reader)).load();
    }
    return load;
  }

  private double latestInput(int node, int edge) {
    GateTiming timing = graph.gate(node).timing();
    double latest = Boundary.UNTIMED;
    for (int pin = 0; pin < graph.faninCount(node); pin++) {
      double delay = timing.intrinsic(pin, edge);
      if (timing.isPositiveIn(pin)) {
        latest = Math.max(latest, at(graph.fanin(node, pin), edge) + delay);
      }
      if (timing.isNegativeIn(pin)) {
        latest = Math.max(latest, at(graph.fanin(node, pin), opposite(edge)) + delay);
      }
    }
    return latest;
  }
}
