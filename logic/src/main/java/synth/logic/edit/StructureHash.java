package synth.logic.edit;

import static synth.base.FailureSampling.mix;

import synth.logic.aig.Aig;
import synth.logic.aig.NodeSet;

/** Hashes the logic around a gate, so that gates whose surroundings look alike hash alike. */
final class StructureHash {
  /** About how many nodes of a gate's fanin cone count. */
  private static final int CONE_SIZE = 8;

  /** Larger fanouts all look alike. */
  private static final int MAX_FANOUT = 3;

  private final EditableAig network;
  private final NodeSet cone = new NodeSet();

  StructureHash(EditableAig network) {
    this.network = network;
  }

  long of(int gate) {
    long below = ofCone(gate);
    return network.fanoutCount(gate) > MAX_FANOUT ? below : below + ofReaders(gate);
  }

  /** Nodes are numbered as they are reached, so the hash sees where paths reconverge. */
  private long ofCone(int root) {
    cone.clear();
    cone.add(root);
    long hash = 0;
    for (int place = 0; place < cone.size(); place++) {
      int node = cone.get(place);
      hash = mix(hash, Math.min(MAX_FANOUT, network.fanoutCount(node)));
      if (network.isAnd(node) && cone.size() < CONE_SIZE) {
        hash = mix(mix(hash, reach(network.fanin0(node))), reach(network.fanin1(node)));
      }
    }
    return hash;
  }

  private int reach(int literal) {
    cone.add(Aig.node(literal));
    return MAX_FANOUT + numbered(literal);
  }

  /** A sum, since readers come in no order. */
  private long ofReaders(int gate) {
    long sum = 0;
    for (int edge = network.firstEdge(gate);
        edge != EditableAig.NO_EDGE;
        edge = network.nextEdge(edge)) {
      int reader = EditableAig.readerOf(edge);
      long hash = mix(0, numbered(network.fanin(edge)));
      if (network.isAnd(reader)) {
        hash = mix(hash, numbered(network.fanin(EditableAig.sibling(edge))));
        hash = mix(hash, Math.min(MAX_FANOUT, network.fanoutCount(reader)));
      }
      sum += hash;
    }
    return sum;
  }

  /** A literal by its node's place in the cone; all nodes outside it look like the root. */
  private int numbered(int literal) {
    int node = Aig.node(literal);
    return Aig.literal(cone.contains(node) ? cone.placeOf(node) : 0, Aig.isComplemented(literal));
  }
}
