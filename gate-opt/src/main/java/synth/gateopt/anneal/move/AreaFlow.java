package synth.gateopt.anneal.move;

import synth.gateopt.anneal.graph.GateGraph;
import synth.gateopt.anneal.graph.GateMffc;
import synth.logic.aig.NodeSet;

/**
 * Charges a cone a share of the area of each gate that it reads, the larger the fewer other readers
 * that gate has. Most moves leave the area as it is. This steers them away from gates with few
 * readers, which a later move can then remove.
 */
final class AreaFlow {
  private final GateGraph graph;
  private final GateMffc mffc;

  /** The nodes outside the MFFC that it reads. */
  private final NodeSet fanins = new NodeSet();

  /** By place in the MFFC, the charges for what a gate reads. */
  private final double[] inherited = new double[Long.SIZE];

  private double weight;
  private double present;

  AreaFlow(GateGraph graph, GateMffc mffc) {
    this.graph = graph;
    this.mffc = mffc;
  }

  /** Turns to the MFFC that was just found, and returns what that is charged. */
  double begin(double flowWeight) {
    weight = flowWeight;
    present = 0;
    fanins.clear();
    for (int place = 0; weight > 0 && place < mffc.gates.size(); place++) {
      int gate = mffc.gates.get(place);
      for (int pin = 0; pin < graph.faninCount(gate); pin++) {
        int fanin = graph.fanin(gate, pin);
        if (!mffc.gates.contains(fanin) && fanins.add(fanin)) {
          present += shareOf(fanin);
        }
      }
    }
    for (int place = weight > 0 ? mffc.gates.size() - 1 : 0; place > 0; place--) {
      int gate = mffc.gates.get(place);
      inherited[place] = 0;
      for (int pin = 0; pin < graph.faninCount(gate); pin++) {
        inherited[place] += ofReading(graph.fanin(gate, pin));
      }
    }
    return present;
  }

  double present() {
    return present;
  }

  /** What a replacement is charged for a node. A gate of the MFFC passes on its own charges. */
  double ofReading(int node) {
    if (weight == 0) {
      return 0;
    }
    return mffc.gates.contains(node) ? inherited[mffc.gates.placeOf(node)] : shareOf(node);
  }

  private double shareOf(int node) {
    int others = graph.readerCount(node) - (fanins.contains(node) ? 1 : 0);
    return graph.isGate(node) ? weight * graph.gate(node).area() / Math.max(1, others) : 0;
  }
}
