package synth.logic.edit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;

/** Finds full adders: a three-input XOR and a majority of the same three nodes, in any phases. */
final class FullAdders {
  private static final int INPUTS = 3;
  private static final long PARITY = Truth6.variable(0) ^ Truth6.variable(1) ^ Truth6.variable(2);

  /** An adder with more gates than this is left for optimisation to improve first. */
  private static final int MAX_GATES = 12;

  private final EditableAig network;
  private final BitSet found = new BitSet();
  private final IntArrayList cone = new IntArrayList();
  private final long[] truths = new long[INPUTS + 2 * MAX_GATES];
  private final int[] positions;
  private int sum;

  private FullAdders(EditableAig network) {
    this.network = network;
    positions = new int[network.nodeCount()];
  }

  /**
   * The {@linkplain EditableAig#creationStamp creation stamps} of the gates that make up full
   * adders.
   */
  static BitSet gates(EditableAig network) {
    FullAdders adders = new FullAdders(network);
    int[] ranks = new int[network.nodeCount()];
    LocalCuts cuts =
        new LocalCuts(
            network,
            INPUTS,
            /* frontierSize= */ 5,
            /* maxGates= */ 9,
            gate -> ranks[gate],
            adders::visit);
    int rank = 0;
    for (int gate : network.sortedGates(0)) {
      ranks[gate] = rank++;
      if (adders.mayBeParity(gate)) {
        adders.sum = gate;
        cuts.enumerate(gate);
      }
    }
    return adders.found;
  }

  private boolean mayBeParity(int gate) {
    int first = network.fanin0(gate);
    int second = network.fanin1(gate);
    return Aig.isComplemented(first)
        && Aig.isComplemented(second)
        && network.isAnd(Aig.node(first))
        && network.isAnd(Aig.node(second));
  }

  /** Evaluates all gates that read only the leaves, and looks for a majority among them. */
  private void visit(int[] leaves, int size, long truth) {
    if (size != INPUTS || (truth != PARITY && truth != ~PARITY)) {
      return;
    }
    for (int leaf = 0; leaf < INPUTS; leaf++) {
      add(leaves[leaf], Truth6.variable(leaf));
    }
    for (int index = 0; index < cone.size(); index++) {
      addReaders(cone.getInt(index));
    }
    for (int index = INPUTS; index < cone.size() && positions[sum] != 0; index++) {
      if (isMajority(truths[index])) {
        protect(cone.getInt(index));
        protect(sum);
      }
    }
    while (!cone.isEmpty()) {
      positions[cone.popInt()] = 0;
    }
  }

  private void addReaders(int node) {
    int edge = network.firstEdge(node);
    for (int tried = 0; edge != EditableAig.NO_EDGE && tried < MAX_GATES; tried++) {
      int reader = EditableAig.readerOf(edge);
      if (network.isAnd(reader)
          && positions[reader] == 0
          && positions[Aig.node(network.fanin(EditableAig.sibling(edge)))] != 0
          && cone.size() < truths.length) {
        add(reader, truthOf(network.fanin0(reader)) & truthOf(network.fanin1(reader)));
      }
      edge = network.nextEdge(edge);
    }
  }

  private void add(int node, long truth) {
    truths[cone.size()] = truth;
    cone.add(node);
    positions[node] = cone.size();
  }

  private long truthOf(int literal) {
    return truths[positions[Aig.node(literal)] - 1] ^ Aig.complementMask(literal);
  }

  private static boolean isMajority(long truth) {
    long selfDual = Truth6.flip(Truth6.flip(Truth6.flip(truth, 0), 1), 2);
    return selfDual == ~truth
        && Truth6.support(truth) == Truth6.support(PARITY)
        && truth != PARITY
        && truth != ~PARITY;
  }

  private void protect(int node) {
    if (positions[node] > INPUTS) {
      found.set(network.creationStamp(node));
      protect(Aig.node(network.fanin0(node)));
      protect(Aig.node(network.fanin1(node)));
    }
  }
}
