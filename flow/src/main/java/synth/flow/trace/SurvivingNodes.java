package synth.flow.trace;

import static synth.flow.trace.SignatureMatch.NONE;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;

/** The nodes of the RTL that have survived, as far as simulation shows, and their nets. */
final class SurvivingNodes {
  private final int[] nodesOfNets;
  private final int[] netsOfNodes;

  SurvivingNodes(SignatureMatch match) {
    GateNetwork network = match.gates().network();
    IntUnaryOperator equal = match.among(node -> !match.rtl().isFreeValue(node));
    nodesOfNets = new int[network.netCount()];
    netsOfNodes = new int[match.rtl().nodeCount()];
    Arrays.fill(netsOfNodes, NONE);
    for (int net = 0; net < nodesOfNets.length; net++) {
      int literal = equal.applyAsInt(match.gates().literal(net));
      boolean isLogic = match.gates().isSynthesized(network.driver(net));
      nodesOfNets[net] = NONE;
      pair(net, literal == NONE || isLogic ? NONE : Aig.node(literal));
    }
    for (int gate : match.gates().order()) {
      int[] inputs = network.inputs(gate);
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        int literal = equal.applyAsInt(match.gates().literal(net));
        if (inputs.length == 1) {
          pair(net, nodesOfNets[inputs[0]]);
        } else if (literal != NONE
            && match.aig().isAnd(Aig.node(literal))
            // A gate that seems to pass one input on has others that were never excited.
            && Arrays.stream(inputs).noneMatch(input -> nodesOfNets[input] == Aig.node(literal))) {
          pair(net, Aig.node(literal));
        }
      }
    }
  }

  private void pair(int net, int node) {
    nodesOfNets[net] = node;
    if (node != NONE && netsOfNodes[node] == NONE) {
      netsOfNodes[node] = net;
    }
  }

  /** The node that a net or its complement simulates like, or {@code NONE}. */
  int nodeOf(int net) {
    return nodesOfNets[net];
  }

  /** The first net that simulates like a node or its complement, or {@code NONE}. */
  int netOf(int node) {
    return netsOfNodes[node];
  }

  boolean contains(int node) {
    return netsOfNodes[node] != NONE;
  }
}
