package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import synth.logic.aig.Aig;

/**
 * The nodes that some literals depend on.
 *
 * @param inputs the input nodes, in the order in which a depth-first walk meets them
 */
public record FaninCone(BitSet nodes, IntList inputs) {
  public static FaninCone of(Aig aig, int... literals) {
    FaninCone cone = new FaninCone(new BitSet(), new IntArrayList());
    for (int literal : literals) {
      cone.add(aig, literal);
    }
    return cone;
  }

  /** Grows by all that another literal depends on. */
  public void add(Aig aig, int literal) {
    IntArrayList stack = IntArrayList.of(Aig.node(literal));
    while (!stack.isEmpty()) {
      int node = stack.popInt();
      if (node != 0 && !nodes.get(node)) {
        nodes.set(node);
        if (aig.isAnd(node)) {
          stack.add(Aig.node(aig.fanin0(node)));
          stack.add(Aig.node(aig.fanin1(node)));
        } else {
          inputs.add(node);
        }
      }
    }
  }

  public boolean contains(int literal) {
    return nodes.get(Aig.node(literal));
  }

  /** The nodes of the graph that depend on no other inputs than these do. */
  public BitSet nodesOverSameInputs(Aig aig) {
    BitSet within = new BitSet();
    for (int node = 1; node < aig.nodeCount(); node++) {
      within.set(
          node,
          aig.isAnd(node)
              ? within.get(Aig.node(aig.fanin0(node))) && within.get(Aig.node(aig.fanin1(node)))
              : nodes.get(node));
    }
    return within;
  }

  /** The ANDs, each after its fanins. */
  public int[] gates(Aig aig) {
    return nodes.stream().filter(aig::isAnd).toArray();
  }
}
