package synth.gateopt.anneal;

import static synth.gateopt.anneal.graph.GateGraph.NONE;
import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.gateopt.anneal.delay.PathWeights;
import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GraphEditor;
import synth.gateopt.anneal.graph.LogicRegion;
import synth.techmap.gates.Boundary;
import synth.techmap.gates.Gate;

/**
 * A run of consecutive gates of a compact graph, as a region of its own. Parts follow each other in
 * topological order and keep the function of every gate that another reads, so they can be swept
 * side by side and joined again.
 *
 * <p>A part also sees the inverters and buffers that feed it, as fixed feeders, or it would take
 * the two phases of a signal for unrelated inputs. Each node with readers outside drives one
 * output, which carries their load and the weight of their paths.
 */
final class RegionPartition {
  private final GateGraph whole;
  private final int first;
  private final int end;
  private final IntArrayList inputs = new IntArrayList();

  /** The feeders, the gates that others read, and the inputs: the nodes behind the outputs. */
  private final IntArrayList exported = new IntArrayList();

  private final Int2IntOpenHashMap images = new Int2IntOpenHashMap();
  private final int feederCount;

  /** Takes the gates from {@code first} up to {@code end}, and marks the nodes that it reads. */
  RegionPartition(GateGraph whole, int first, int end, BitSet readByParts) {
    this.whole = whole;
    this.first = first;
    this.end = end;
    for (int node = first; node < end; node++) {
      for (int pin = 0; pin < whole.faninCount(node); pin++) {
        int outer = whole.fanin(node, pin);
        while (outer < first && outer > GateGraph.TRUE && !images.containsKey(outer)) {
          images.put(outer, NONE);
          readByParts.set(outer);
          boolean feeder = whole.faninCount(outer) == 1;
          (feeder ? exported : inputs).add(outer);
          outer = feeder ? whole.fanin(outer, 0) : GateGraph.FALSE;
        }
      }
    }
    exported.sort(null);
    feederCount = exported.size();
  }

  /** How many of the region's first gates are feeders, which must be left alone. */
  int feederCount() {
    return feederCount;
  }

  /** Builds the region, once all parts have marked what they read. */
  LogicRegion extract(
      BitSet readOutside, GraphEditor editor, Boundary boundary, @Nullable PathWeights weights) {
    readOutside.get(first, end).stream().forEach(offset -> exported.add(first + offset));
    exported.addAll(inputs);
    GateGraph graph = new GateGraph(inputs.size(), exported.size());
    images.put(GateGraph.TRUE, GateGraph.TRUE);
    for (int index = 0; index < inputs.size(); index++) {
      images.put(inputs.getInt(index), graph.input(index));
      graph.setSite(graph.input(index), whole.site(inputs.getInt(index)));
    }
    int nodeCount = graph.nodeCount() + feederCount + end - first;
    double[] loadsInside = new double[nodeCount];
    double[] weightsInside = new double[2 * nodeCount];
    for (int index = 0; index < feederCount + end - first; index++) {
      int node = index < feederCount ? exported.getInt(index) : first + index - feederCount;
      int[] fanins = Arrays.stream(whole.fanins(node)).map(images).toArray();
      images.put(node, graph.addCopy(whole, node, fanins));
      loadsInside[images.get(node)] += whole.wireLoad(node);
      for (int pin = 0; pin < fanins.length; pin++) {
        loadsInside[fanins[pin]] += editor.pinLoad(node, pin);
        for (int edge = RISE; weights != null && edge <= FALL; edge++) {
          weightsInside[slot(fanins[pin], edge)] += weights.onward(node, pin, edge);
        }
      }
    }
    List<Boundary.Sink> sinks = new ArrayList<>();
    for (int node : exported.toIntArray()) {
      int image = images.get(node);
      graph.drive(sinks.size(), image);
      double[] margins = new double[2];
      for (int edge = RISE; weights != null && edge <= FALL; edge++) {
        margins[edge] =
            weights.delayOf(weights.backward[slot(node, edge)] - weightsInside[slot(image, edge)]);
      }
      sinks.add(new Boundary.Sink(Math.max(0, editor.loads[node] - loadsInside[image]), margins));
    }
    List<Boundary.Source> sources =
        inputs.intStream().mapToObj(node -> source(node, boundary, weights)).toList();
    return new LogicRegion(
        graph,
        new Boundary(sources, sinks),
        List.of(),
        new BitSet(),
        /* fixedArea= */ 0,
        editor.power == null ? null : editor.power.inputsAt(inputs.toIntArray()));
  }

  /** Builds the swept region in {@code target}, and notes there the nodes that others read. */
  void join(GateGraph swept, GateGraph target, int[] targetNodes) {
    int[] nodes = new int[swept.nodeCount()];
    nodes[GateGraph.TRUE] = GateGraph.TRUE;
    for (int index = 0; index < inputs.size(); index++) {
      nodes[swept.input(index)] = targetNodes[inputs.getInt(index)];
    }
    for (int index = 0; index < feederCount; index++) {
      nodes[swept.driver(index)] = targetNodes[exported.getInt(index)];
    }
    int[] pins = new int[Gate.MAX_INPUTS];
    for (int node = swept.firstGate() + feederCount; node < swept.nodeCount(); node++) {
      for (int pin = 0; pin < swept.faninCount(node); pin++) {
        pins[pin] = nodes[swept.fanin(node, pin)];
      }
      nodes[node] = target.addCopy(swept, node, pins);
    }
    for (int index = feederCount; index < exported.size() - inputs.size(); index++) {
      targetNodes[exported.getInt(index)] = nodes[swept.driver(index)];
    }
  }

  private Boundary.Source source(int node, Boundary boundary, @Nullable PathWeights weights) {
    double[] arrivals = new double[2];
    double[] slopes = new double[2];
    for (int edge = RISE; weights != null && edge <= FALL; edge++) {
      arrivals[edge] =
          weights.delayOf(
              weights.forward[slot(node, edge)] / weights.loadFactors[slot(node, edge)]);
      slopes[edge] = weights.slope(node, edge);
    }
    Gate complement =
        whole.isInput(node) ? boundary.source(whole.inputIndex(node)).complement() : null;
    return new Boundary.Source(arrivals, slopes, complement);
  }
}
