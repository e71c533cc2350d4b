package synth.gateopt.anneal.delay;

import static synth.gateopt.anneal.graph.GateGraph.NONE;
import static synth.gateopt.anneal.options.AnnealingParameters.TUNED;

import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.techmap.gates.GateLibrary;
import synth.timing.wires.PlacedWires;

/**
 * The cost of bringing a signal to the gate that is being replaced, from the nearest pin that has
 * it: the price of that wire, and the delay of its load.
 */
public final class WireToDivisor {
  /** A signal with more readers is taken to pass nearby. */
  private static final int MANY_READERS = 24;

  private final GateGraph graph;
  private final PlacedWires wires;
  private final SweepTiming paths;
  private final double wirePrice;
  private final double[] costs;
  private final int[] visits;
  private int visit;
  private int site;

  public WireToDivisor(
      GraphEditor editor, PlacedWires wires, SweepTiming paths, GateLibrary library) {
    this.wires = wires;
    this.paths = paths;
    graph = editor.graph;
    wirePrice = library.wirePrice();
    costs = new double[editor.capacity];
    visits = new int[editor.capacity];
  }

  public void begin(int root) {
    site = graph.site(root);
    visit++;
  }

  public double costOfReading(int node) {
    if (visits[node] != visit) {
      visits[node] = visit;
      float length = (float) TUNED.newWireShare() * lengthFrom(node);
      PathWeights weights = paths.weights();
      costs[node] =
          wirePrice * length
              + (weights == null
                  ? 0
                  : paths.costOf(weights.perLoad(node) * wires.capacitance(length)));
    }
    return costs[node];
  }

  private float lengthFrom(int node) {
    if (site == NONE || graph.readerCount(node) > MANY_READERS) {
      return 0;
    }
    float least = lengthTo(node, Float.POSITIVE_INFINITY);
    for (int edge = graph.firstEdge(node); edge != NONE; edge = graph.nextEdge(edge)) {
      least = lengthTo(GateGraph.readerOf(edge), least);
    }
    return Float.isInfinite(least) ? 0 : least;
  }

  /** The length from the root to a node, if that has a position and is nearer than some length. */
  private float lengthTo(int node, float least) {
    float length = graph.site(node) == NONE ? least : wires.lengthBetween(site, graph.site(node));
    return length < least ? length : least;
  }
}
