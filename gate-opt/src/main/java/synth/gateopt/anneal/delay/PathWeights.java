package synth.gateopt.anneal.delay;

import static synth.gateopt.anneal.graph.GateGraph.NONE;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.fallSlot;
import static synth.timing.RiseFall.opposite;
import static synth.timing.RiseFall.riseSlot;
import static synth.timing.RiseFall.slot;

import org.jspecify.annotations.Nullable;
import synth.base.QuickMath;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.options.SweepOptions;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.gates.GateTiming;

/**
 * A smooth (log-sum-exp) measure of delay: the sum over all paths of {@code exp(length /
 * smoothing)}, scaled so that the longest path weighs 1.
 *
 * <p>The weight of all paths through a node is its forward weight times its backward weight. So the
 * effect of a local change on every path is known without timing anything again, and paths that are
 * nearly critical count too.
 */
public final class PathWeights {
  /** Keeps the weights of paths that are not timed finite. */
  private static final double CEILING = 1e150;

  /** Backward weights of nodes with more readers are not summed afresh after each change. */
  static final int MANY_READERS = 16;

  /** For each edge of each node, the weight of the paths up to a node's net, load included. */
  public final double[] forward;

  /** The weight of the paths from there on. */
  public final double[] backward;

  /** The factor in the forward weight that is due to the node's load. */
  public final double[] loadFactors;

  private final GraphEditor editor;
  private final GateGraph graph;
  private final GateLibrary library;
  private final Boundary boundary;
  private final boolean buffered;
  private final double perWidth;
  private final double origin;
  private final double[][] pinFactors;
  private double total;

  /** Without {@code arrivals}, the boundary's times are taken as they are, and not scaled. */
  PathWeights(
      GraphEditor editor,
      Boundary boundary,
      GateLibrary library,
      SweepOptions options,
      @Nullable LinearArrivals arrivals) {
    this.editor = editor;
    this.boundary = boundary;
    this.library = library;
    buffered = options.buffered();
    graph = editor.graph;
    perWidth = 1 / options.smoothing();
    origin = arrivals == null ? 0 : arrivals.longestPath() / 2;
    forward = new double[riseSlot(editor.capacity)];
    backward = new double[forward.length];
    loadFactors = new double[forward.length];
    pinFactors = new double[library.gates().size()][];
    for (int node = 0; node < graph.nodeCount(); node++) {
      refreshForward(node);
    }
    weighOutputs(arrivals);
    for (int node = graph.nodeCount() - 1; node > GateGraph.TRUE; node--) {
      if (!graph.isOutput(node)) {
        sumBackward(node);
      }
    }
  }

  /** The weight of all paths, when the weights were made. */
  public double total() {
    return total;
  }

  /** The weight of the paths through a node. */
  public double through(int node) {
    return forward[riseSlot(node)] * backward[riseSlot(node)]
        + forward[fallSlot(node)] * backward[fallSlot(node)];
  }

  public double factorOf(double delay) {
    return QuickMath.exp(delay * perWidth);
  }

  public double delayOf(double factor) {
    return factor > 0 ? QuickMath.log(factor) / perWidth : Boundary.UNTIMED;
  }

  /** The factor by which a load on a driver of some slope weighs down its paths. */
  double loadFactor(double slope, double load) {
    return factorOf(buffered ? slope * load : library.bufferedDelay(slope * load));
  }

  /** The weight that a little more load on a node adds, for each unit of it. */
  double perLoad(int node) {
    double sum = 0;
    for (int edge = RISE; edge <= FALL; edge++) {
      double slope = slope(node, edge);
      double delay = buffered ? slope : slope * library.bufferedGrowth(slope * editor.loads[node]);
      sum += forward[slot(node, edge)] * backward[slot(node, edge)] * delay;
    }
    return sum * perWidth;
  }

  public double slope(int node, int edge) {
    if (graph.isGate(node)) {
      return graph.gate(node).timing().slopes()[edge];
    }
    return graph.isInput(node) ? boundary.source(graph.inputIndex(node)).slopes()[edge] : 0;
  }

  /** The place of an arc among a gate's {@link #pinFactors}. */
  static int arc(int pin, int inputEdge, int outputEdge) {
    return slot(slot(pin, outputEdge), inputEdge);
  }

  /** The factor of each {@link #arc} of a gate at no load; 0 where there is no such arc. */
  double[] pinFactors(Gate gate) {
    double[] factors = pinFactors[gate.id()];
    if (factors == null) {
      GateTiming timing = gate.timing();
      factors = new double[4 * gate.inputCount()];
      for (int pin = 0; pin < gate.inputCount(); pin++) {
        for (int edge = RISE; edge <= FALL; edge++) {
          double factor = factorOf(timing.intrinsic(pin, edge));
          factors[arc(pin, edge, edge)] = timing.isPositiveIn(pin) ? factor : 0;
          factors[arc(pin, opposite(edge), edge)] = timing.isNegativeIn(pin) ? factor : 0;
        }
      }
      pinFactors[gate.id()] = factors;
    }
    return factors;
  }

  /** Computes a node's forward weight from its fanins' and its present load. */
  public void refreshForward(int node) {
    double rise = 0;
    double fall = 0;
    if (graph.isGate(node)) {
      double[] factors = pinFactors(graph.gate(node));
      for (int pin = 0; pin < graph.faninCount(node); pin++) {
        double rising = forward[riseSlot(graph.fanin(node, pin))];
        double falling = forward[fallSlot(graph.fanin(node, pin))];
        rise += factors[arc(pin, RISE, RISE)] * rising + factors[arc(pin, FALL, RISE)] * falling;
        fall += factors[arc(pin, RISE, FALL)] * rising + factors[arc(pin, FALL, FALL)] * falling;
      }
    } else if (graph.isInput(node)) {
      double[] arrivals = boundary.source(graph.inputIndex(node)).arrivals();
      rise = factorOf(arrivals[RISE] - origin);
      fall = factorOf(arrivals[FALL] - origin);
    } else {
      return;
    }
    loadFactors[riseSlot(node)] = loadFactor(slope(node, RISE), editor.loads[node]);
    loadFactors[fallSlot(node)] = loadFactor(slope(node, FALL), editor.loads[node]);
    forward[riseSlot(node)] = Math.min(CEILING, rise * loadFactors[riseSlot(node)]);
    forward[fallSlot(node)] = Math.min(CEILING, fall * loadFactors[fallSlot(node)]);
  }

  /** Computes a node's backward weight from its readers', unless they are many. */
  void refreshBackward(int node) {
    if (graph.readerCount(node) <= MANY_READERS) {
      sumBackward(node);
    }
  }

  public void sumBackward(int node) {
    double rise = 0;
    double fall = 0;
    for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
      rise += onward(GateGraph.readerOf(edge), GateGraph.pinOf(edge), RISE);
      fall += onward(GateGraph.readerOf(edge), GateGraph.pinOf(edge), FALL);
    }
    backward[riseSlot(node)] = Math.min(CEILING, rise);
    backward[fallSlot(node)] = Math.min(CEILING, fall);
  }

  /** The weight of the paths that go on from an edge at one pin of a gate or output. */
  public double onward(int reader, int pin, int edge) {
    if (!graph.isGate(reader)) {
      return backward[slot(reader, edge)];
    }
    double[] factors = pinFactors(graph.gate(reader));
    return factors[arc(pin, edge, RISE)]
            * loadFactors[riseSlot(reader)]
            * backward[riseSlot(reader)]
        + factors[arc(pin, edge, FALL)]
            * loadFactors[fallSlot(reader)]
            * backward[fallSlot(reader)];
  }

  /** An output weighs by its longest path alone, or those with many paths would drown the rest. */
  private void weighOutputs(@Nullable LinearArrivals arrivals) {
    double longest = 2 * origin;
    for (int output = 0; output < graph.outputCount(); output++) {
      for (int edge = RISE; edge <= FALL; edge++) {
        double arriving = forward[slot(graph.driver(output), edge)];
        double weight = arrivals == null ? 0 : factorOf(arrivals.length(output, edge) - longest);
        double margin = boundary.sink(output).margins()[edge];
        backward[slot(graph.output(output), edge)] =
            arrivals != null && arriving > 0 ? weight / arriving : factorOf(margin - origin);
        total += weight;
      }
    }
  }
}
