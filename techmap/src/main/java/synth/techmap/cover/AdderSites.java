package synth.techmap.cover;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary.Adder;

/** Finds pairs of nodes that one half- or full-adder cell can compute from a common cut. */
final class AdderSites {
  /**
   * One output of a cell that could be built.
   *
   * @param site the number of the cell, which its two outputs share
   * @param partner the node at the cell's other output
   */
  record AdderOutput(int site, Gate gate, int[] fanins, int literal, int partner) {}

  /** A node's function over a cut. */
  record Use(int node, int[] leaves, long truth) {}

  private final List<Adder> adders;
  private final Long2IntOpenHashMap outputSizes = new Long2IntOpenHashMap();
  private final Map<IntArrayList, List<Use>> usesByLeaves = new HashMap<>();
  private final AdderOutput[][] outputsByNode;
  private final List<AdderOutput> sites = new ArrayList<>();

  AdderSites(List<Adder> adders, int nodeCount) {
    this.adders = adders;
    outputsByNode = new AdderOutput[nodeCount][];
    Arrays.fill(outputsByNode, new AdderOutput[0]);
    for (Adder adder : adders) {
      for (Gate gate : List.of(adder.sum(), adder.carry())) {
        for (int phases = 0; phases < 1 << gate.inputCount(); phases++) {
          outputSizes.put(flipped(gate.truth(), phases), gate.inputCount());
          outputSizes.put(~flipped(gate.truth(), phases), gate.inputCount());
        }
      }
    }
  }

  /** Whether some adder cell has an output with this function, in any phases. */
  boolean isOutput(long truth, int inputCount) {
    return inputCount <= 3 && outputSizes.get(truth) == inputCount;
  }

  /** Pairs a node with the earlier ones on the same cut. */
  void note(Use use) {
    int[] cut = use.leaves;
    List<Use> uses =
        usesByLeaves.computeIfAbsent(IntArrayList.wrap(cut), key -> new ArrayList<>(2));
    for (Use earlier : uses) {
      for (Adder adder : adders) {
        if (adder.sum().inputCount() == cut.length && earlier.node != use.node) {
          pair(adder, cut, use, earlier);
          pair(adder, cut, earlier, use);
        }
      }
    }
    uses.add(use);
  }

  /** One output of each site, by number. */
  List<AdderOutput> sites() {
    return sites;
  }

  /** Not to be changed. */
  AdderOutput[] outputsOf(int node) {
    return outputsByNode[node];
  }

  private void pair(Adder adder, int[] cut, Use sum, Use carry) {
    for (int phases = 0; phases < 1 << cut.length; phases++) {
      int sumLiteral = literalOf(sum, flipped(adder.sum().truth(), phases));
      int carryLiteral = literalOf(carry, flipped(adder.carry().truth(), phases));
      if (sumLiteral >= 0 && carryLiteral >= 0) {
        int[] fanins = new int[cut.length];
        for (int pin = 0; pin < fanins.length; pin++) {
          fanins[pin] = Aig.literal(cut[pin], (phases >> pin & 1) != 0);
        }
        AdderOutput first =
            new AdderOutput(sites.size(), adder.sum(), fanins, sumLiteral, carry.node);
        add(first);
        add(new AdderOutput(sites.size(), adder.carry(), fanins, carryLiteral, sum.node));
        sites.add(first);
      }
    }
  }

  private void add(AdderOutput output) {
    AdderOutput[] known = outputsByNode[Aig.node(output.literal)];
    AdderOutput[] longer = Arrays.copyOf(known, known.length + 1);
    longer[known.length] = output;
    outputsByNode[Aig.node(output.literal)] = longer;
  }

  private static int literalOf(Use use, long truth) {
    return use.truth == truth || use.truth == ~truth
        ? Aig.literal(use.node, use.truth != truth)
        : -1;
  }

  private static long flipped(long truth, int phases) {
    long result = truth;
    for (int rest = phases; rest != 0; rest &= rest - 1) {
      result = Truth6.flip(result, Integer.numberOfTrailingZeros(rest));
    }
    return result;
  }
}
