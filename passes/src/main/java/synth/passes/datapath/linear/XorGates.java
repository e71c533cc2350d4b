package synth.passes.datapath.linear;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.alg.util.UnionFind;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/** The exclusive ors of an AIG that read one another, and the networks that they form. */
final class XorGates {
  private final Aig aig;
  private final int[] readers;
  private final BitSet gates = new BitSet();

  /** For each node, how many of the exclusive ors read it. */
  private final int[] linearReaders;

  /** Leaves out the nodes in {@code fixed}, and the sums of half adders. */
  XorGates(Aig aig, BitSet fixed) {
    this.aig = aig;
    readers = Aigs.fanoutCounts(aig);
    linearReaders = new int[aig.nodeCount()];
    BitSet all = new BitSet();
    for (int node = 1; node < readers.length; node++) {
      if (readers[node] > 0
          && !fixed.get(node)
          && Aigs.isXor(aig, node)
          && readers[Aig.node(aig.fanin0(node))] == 1
          && readers[Aig.node(aig.fanin1(node))] == 1) {
        all.set(node);
        for (int operand : operands(node)) {
          if (all.get(Aig.node(operand))) {
            gates.set(node);
            gates.set(Aig.node(operand));
          }
        }
      }
    }
    for (int node = gates.nextSetBit(0); node >= 0; node = gates.nextSetBit(node + 1)) {
      for (int operand : operands(node)) {
        linearReaders[Aig.node(operand)]++;
      }
    }
  }

  /** The two literals whose exclusive or a node is. */
  int[] operands(int node) {
    int both = Aig.node(aig.fanin0(node));
    return new int[] {aig.fanin0(both), aig.fanin1(both)};
  }

  boolean contains(int node) {
    return gates.get(node);
  }

  /** Whether anything but these gates reads one of them. Each gate reads an operand twice. */
  boolean isOutput(int node) {
    return readers[node] > 2 * linearReaders[node];
  }

  boolean isShared(int node) {
    return linearReaders[node] > 1;
  }

  /** The sets of gates that are connected, also by a common input, each in rising order. */
  List<IntList> networks() {
    if (gates.isEmpty()) {
      return List.of();
    }
    UnionFind<Integer> sets = new UnionFind<>(Set.of());
    BitSet known = new BitSet();
    for (int node = gates.nextSetBit(0); node >= 0; node = gates.nextSetBit(node + 1)) {
      known.set(node);
      sets.addElement(node);
      for (int operand : operands(node)) {
        if (!known.get(Aig.node(operand))) {
          known.set(Aig.node(operand));
          sets.addElement(Aig.node(operand));
        }
        sets.union(node, Aig.node(operand));
      }
    }
    Map<Integer, IntList> networks = new LinkedHashMap<>();
    gates.stream()
        .forEach(
            node -> networks.computeIfAbsent(sets.find(node), key -> new IntArrayList()).add(node));
    return new ArrayList<>(networks.values());
  }
}
