package synth.logic.collapse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.aig.NodeSet;

/**
 * Finds the places where much logic depends on few inputs: decoders, tables and next-state logic. A
 * region is every gate that depends only on one small set of inputs and is in no earlier region.
 */
final class DenseRegions {
  /**
   * A region as a graph of its own.
   *
   * @param inputs the node that each of its inputs is
   * @param roots the node that each of its outputs is: the gates that are read from outside
   * @param ownGates how many of its gates no earlier region has too
   */
  record Region(Aig aig, int[] inputs, int[] roots, int ownGates) {}

  private static final int LEAST_GATES_PER_INPUT = 3;
  private static final int LEAST_GATES = 20;
  private static final int MAX_SEEDS = 200;
  private static final int NO_EDGE = 0;
  private static final int[] TOO_WIDE = new int[0];

  private final Aig aig;
  private final int maxInputs;
  private final int[][] supports;
  private final boolean[] taken;
  private final int[] fanouts;
  private final int[] images;
  private final NodeSet inside = new NodeSet();

  /** Lists the edges that read each node. An edge is twice its gate, plus the fanin's side. */
  private final int[] firstEdges;

  private final int[] nextEdges;

  private DenseRegions(Aig aig, int maxInputs) {
    this.aig = aig;
    this.maxInputs = maxInputs;
    supports = new int[aig.nodeCount()][];
    taken = new boolean[aig.nodeCount()];
    fanouts = Aigs.fanoutCounts(aig);
    images = new int[aig.nodeCount()];
    firstEdges = new int[aig.nodeCount()];
    nextEdges = new int[2 * aig.nodeCount()];
    for (int edge = 2 * (1 + aig.inputCount()); edge < nextEdges.length; edge++) {
      int fanin = Aig.node(edge % 2 == 0 ? aig.fanin0(edge / 2) : aig.fanin1(edge / 2));
      nextEdges[edge] = firstEdges[fanin];
      firstEdges[fanin] = edge;
    }
  }

  /** The regions of a compact graph. */
  static List<Region> find(Aig aig, int maxInputs) {
    return new DenseRegions(aig, maxInputs).find();
  }

  private List<Region> find() {
    List<Region> regions = new ArrayList<>();
    int[] seeds = densestFirst();
    int tried = 0;
    for (int index = 0; index < seeds.length && tried < MAX_SEEDS; index++) {
      if (!taken[seeds[index]]) {
        tried++;
        int[] inputs = widen(supports[seeds[index]], seeds, index);
        Region region = extract(inputs);
        if (region.ownGates() >= Math.max(LEAST_GATES, LEAST_GATES_PER_INPUT * inputs.length)) {
          regions.add(region);
        }
      }
    }
    return regions;
  }

  /** The narrow gates that read their inputs most often, as if their cones were trees. */
  private int[] densestFirst() {
    float[] readings = new float[supports.length];
    IntArrayList seeds = new IntArrayList();
    for (int node = 1; node < supports.length; node++) {
      if (aig.isInput(node)) {
        supports[node] = new int[] {node};
        readings[node] = 1;
        continue;
      }
      int first = Aig.node(aig.fanin0(node));
      int second = Aig.node(aig.fanin1(node));
      supports[node] = union(supports[first], supports[second]);
      readings[node] = readings[first] + readings[second];
      if (supports[node].length > 0 && readings[node] >= 2 * supports[node].length) {
        seeds.add(node);
      }
    }
    int[] sorted = seeds.toIntArray();
    IntArrays.stableSort(sorted, (a, b) -> Float.compare(readings[b], readings[a]));
    return sorted;
  }

  /** Takes in the inputs of later seeds that mostly overlap. */
  private int[] widen(int[] start, int[] seeds, int from) {
    int[] inputs = start;
    for (int index = from + 1; index < Math.min(seeds.length, from + MAX_SEEDS); index++) {
      int[] other = supports[seeds[index]];
      int[] wider = taken[seeds[index]] ? TOO_WIDE : union(inputs, other);
      if (wider.length > 0 && 3 * (wider.length - inputs.length) <= other.length) {
        inputs = wider;
      }
    }
    return inputs;
  }

  /** The gates that depend on these inputs alone, in order. */
  private int[] closure(int[] inputs) {
    inside.clear();
    for (int input : inputs) {
      inside.add(input);
    }
    for (int place = 0; place < inside.size(); place++) {
      for (int edge = firstEdges[inside.get(place)]; edge != NO_EDGE; edge = nextEdges[edge]) {
        int reader = edge / 2;
        if (inside.contains(Aig.node(aig.fanin0(reader)))
            && inside.contains(Aig.node(aig.fanin1(reader)))) {
          inside.add(reader);
        }
      }
    }
    int[] gates = new int[inside.size() - inputs.length];
    Arrays.setAll(gates, index -> inside.get(inputs.length + index));
    Arrays.sort(gates);
    return gates;
  }

  private Region extract(int[] inputs) {
    int[] gates = closure(inputs);
    Aig region = new Aig();
    int[] innerReaders = new int[inside.size()];
    for (int input : inputs) {
      images[input] = region.addInput();
    }
    for (int gate : gates) {
      images[gate] = Aigs.copyAnd(aig, gate, images, region);
      innerReaders[inside.placeOf(Aig.node(aig.fanin0(gate)))]++;
      innerReaders[inside.placeOf(Aig.node(aig.fanin1(gate)))]++;
    }
    IntArrayList roots = new IntArrayList();
    int ownGates = 0;
    for (int gate : gates) {
      if (innerReaders[inside.placeOf(gate)] < fanouts[gate] && !taken[gate]) {
        roots.add(gate);
        region.addOutput(images[gate]);
      }
      ownGates += taken[gate] ? 0 : 1;
      taken[gate] = true;
    }
    return new Region(Aigs.compact(region), inputs, roots.toIntArray(), ownGates);
  }

  /** The union of two sorted sets, which is empty if either is or if it would be too wide. */
  private int[] union(int[] first, int[] second) {
    if (first.length == 0 || second.length == 0) {
      return TOO_WIDE;
    }
    int[] merged = new int[first.length + second.length];
    int size = 0;
    for (int a = 0, b = 0; a < first.length || b < second.length; size++) {
      int left = a < first.length ? first[a] : Integer.MAX_VALUE;
      int right = b < second.length ? second[b] : Integer.MAX_VALUE;
      merged[size] = Math.min(left, right);
      a += left <= right ? 1 : 0;
      b += right <= left ? 1 : 0;
    }
    return size > maxInputs ? TOO_WIDE : size == first.length ? first : Arrays.copyOf(merged, size);
  }
}
