package synth.logic.collapse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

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
  private static final int[] TOO_WIDE = new int[0];

  private final Aig aig;
  private final int maxInputs;
  private final int[][] supports;
  private final boolean[] taken;

  private DenseRegions(Aig aig, int maxInputs) {
    this.aig = aig;
    this.maxInputs = maxInputs;
    supports = new int[aig.nodeCount()][];
    taken = new boolean[aig.nodeCount()];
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
        boolean[] inside = closure(inputs);
        Region region = extract(inputs, inside);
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

  private boolean[] closure(int[] inputs) {
    boolean[] inside = new boolean[supports.length];
    for (int input : inputs) {
      inside[input] = true;
    }
    for (int node = 1 + aig.inputCount(); node < inside.length; node++) {
      inside[node] = inside[Aig.node(aig.fanin0(node))] && inside[Aig.node(aig.fanin1(node))];
    }
    return inside;
  }

  private Region extract(int[] inputs, boolean[] inside) {
    boolean[] readOutside = new boolean[inside.length];
    for (int output : Aigs.outputs(aig)) {
      readOutside[Aig.node(output)] = true;
    }
    Aig region = new Aig();
    int[] images = new int[inside.length];
    for (int input : inputs) {
      images[input] = region.addInput();
    }
    IntArrayList roots = new IntArrayList();
    for (int node = 1 + aig.inputCount(); node < inside.length; node++) {
      if (inside[node]) {
        images[node] = Aigs.copyAnd(aig, node, images, region);
        roots.add(node);
      } else {
        readOutside[Aig.node(aig.fanin0(node))] = true;
        readOutside[Aig.node(aig.fanin1(node))] = true;
      }
    }
    int[] members = roots.toIntArray();
    roots.clear();
    int ownGates = 0;
    for (int node : members) {
      if (readOutside[node] && !taken[node]) {
        roots.add(node);
        region.addOutput(images[node]);
      }
      ownGates += taken[node] ? 0 : 1;
      taken[node] = true;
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
