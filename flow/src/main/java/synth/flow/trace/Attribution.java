package synth.flow.trace;

import static synth.flow.trace.SignatureMatch.NONE;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import synth.base.Budget;
import synth.ir.Net;
import synth.ir.Port;
import synth.ir.Value;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.timing.GateNetwork;

/**
 * Pairs each logic gate with the node of the RTL whose work it does.
 *
 * <p>A gate that simulates like a node is paired with it, and such pairs cut both circuits into
 * small regions. Within a region, where synthesis has left no net of the RTL, each gate goes to the
 * node that depends on the most similar set of nets, and lies about as deep in the region. An
 * operator takes more than its share of gates only if it fits them clearly better, so operators
 * that were merged, such as a multiplier and its adder, are charged in proportion to their size.
 */
final class Attribution {
  /** How many nodes of a region stand for it. */
  private static final int SAMPLES = 128;

  /** What an operator loses in similarity once it has twice its share of gates. */
  private static final float CROWDING = 0.6f;

  /** What a node at one end of a region loses in similarity to a gate at the other. */
  private static final float DISTANCE = 1.5f;

  private final SignatureMatch match;
  private final Aig aig;
  private final RtlLogic rtl;
  private final GateLogic gates;
  private final GateNetwork network;

  private final SurvivingNodes cutPoints;

  /** The nearest cut points and inputs of each node, and after the nodes, of each gate. */
  private final SupportSets leaves;

  private final int[] nodesOfGates;
  private final int[] gateLevels;
  private final int[] nodeLevels;
  private final BitSet takenGates = new BitSet();

  /** The last region that each node was in, counted from 1. */
  private final int[] regionsOfNodes;

  private int regionCount;

  private Attribution(SignatureMatch match, SurvivingNodes cutPoints) {
    this.match = match;
    aig = match.aig();
    rtl = match.rtl();
    gates = match.gates();
    network = gates.network();
    this.cutPoints = cutPoints;
    leaves = new SupportSets(rtl.nodeCount() + network.gateCount());
    nodesOfGates = new int[network.gateCount()];
    Arrays.fill(nodesOfGates, NONE);
    gateLevels = new int[network.gateCount()];
    nodeLevels = Aigs.levels(aig, new int[aig.inputCount()]);
    regionsOfNodes = new int[rtl.nodeCount()];
  }

  /** For each gate its node, or {@code NONE}; buffers and inverters have none. */
  static int[] run(SignatureMatch match, SurvivingNodes cutPoints) {
    Attribution attribution = new Attribution(match, cutPoints);
    attribution.findLeaves();
    attribution.pairRegions();
    attribution.joinStrays();
    return attribution.nodesOfGates;
  }

  private boolean isRepeater(int gate) {
    return network.inputCount(gate) == 1;
  }

  private void findLeaves() {
    int[] numbers = new int[rtl.nodeCount()];
    for (int node = 1, next = 0; node < numbers.length; node++) {
      numbers[node] = cutPoints.contains(node) ? next++ : 0;
      if (aig.isAnd(node)) {
        addLeavesOf(Aig.node(aig.fanin0(node)), node, numbers);
        addLeavesOf(Aig.node(aig.fanin1(node)), node, numbers);
      }
    }
    for (int gate : gates.order()) {
      for (int net : network.inputs(gate)) {
        if (!Net.isConstant(net)) {
          gateLevels[gate] = Math.max(gateLevels[gate], gateLevels[network.driver(net)] + 1);
        }
        if (cutPoints.nodeOf(net) != NONE) {
          leaves.addLeaf(rtl.nodeCount() + gate, numbers[cutPoints.nodeOf(net)]);
        } else if (gates.isSynthesized(network.driver(net))) {
          leaves.addAll(rtl.nodeCount() + gate, rtl.nodeCount() + network.driver(net));
        }
      }
    }
  }

  private void addLeavesOf(int fanin, int node, int[] numbers) {
    if (cutPoints.contains(fanin)) {
      leaves.addLeaf(node, numbers[fanin]);
    } else {
      leaves.addAll(node, fanin);
    }
  }

  /** A region ends at a cut point, at the pins of a stored bit or an instance, or at a port. */
  private void pairRegions() {
    IntArrayList cutNets = new IntArrayList();
    for (int gate : gates.order()) {
      for (int output = 0; output < network.outputCount(gate) && !isRepeater(gate); output++) {
        if (cutPoints.nodeOf(network.output(gate, output)) != NONE) {
          cutNets.add(network.output(gate, output));
        }
      }
    }
    // In the RTL's order, each bit of a word takes only what the bits below it have left.
    cutNets.sort(
        (first, second) -> Integer.compare(cutPoints.nodeOf(first), cutPoints.nodeOf(second)));
    for (int net : cutNets.toIntArray()) {
      int gate = network.driver(net);
      if (!takenGates.get(gate)) {
        takenGates.set(gate);
        nodesOfGates[gate] = cutPoints.nodeOf(net);
        pairRegion(network.inputs(gate), IntArrayList.of(cutPoints.nodeOf(net)));
      }
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      IntArrayList roots = match.nodesReadBy(gate);
      if (!roots.isEmpty()) {
        pairRegion(network.inputs(gate), roots);
      }
    }
    for (Port port : network.ports()) {
      Value inRtl = rtl.outputNamed(port.name());
      for (int bit = 0; bit < Math.min(inRtl.width(), port.outgoing().width()); bit++) {
        pairRegion(
            new int[] {port.outgoing().get(bit)},
            IntArrayList.of(Aig.node(rtl.literal(inRtl.get(bit)))));
      }
    }
  }

  private void pairRegion(int[] nets, IntArrayList roots) {
    IntArrayList regionGates = takeGates(nets);
    int[] nodes = takeNodes(roots, regionGates.size());
    if (nodes.length == 0 || regionGates.isEmpty()) {
      return;
    }
    Budget.checkInterrupt();
    // The counts of an operator are kept at the first of its nodes.
    int[] operators = new int[nodes.length];
    float[] shares = new float[nodes.length];
    Int2IntMap firstOfOwner = new Int2IntOpenHashMap();
    for (int index = 0; index < nodes.length; index++) {
      firstOfOwner.putIfAbsent(rtl.owner(nodes[index]), index);
      operators[index] = firstOfOwner.get(rtl.owner(nodes[index]));
      shares[operators[index]] += (float) regionGates.size() / nodes.length;
    }
    int[] taken = new int[nodes.length];
    for (int rank = 0; rank < regionGates.size(); rank++) {
      int gate = regionGates.getInt(rank);
      float depth = (rank + 0.5f) / regionGates.size();
      int own = Aig.node(gates.literal(network.output(gate, 0)));
      int best = 0;
      float highest = Float.NEGATIVE_INFINITY;
      for (int index = 0; index < nodes.length; index++) {
        float share = shares[operators[index]];
        float excess = Math.max(0, taken[operators[index]] + 0.5f - share) / Math.max(1, share);
        float score =
            leaves.similarity(rtl.nodeCount() + gate, nodes[index])
                + match.supports().similarity(own, nodes[index])
                - CROWDING * excess
                - DISTANCE * Math.abs(depth - (index + 0.5f) / nodes.length);
        if (score > highest) {
          highest = score;
          best = index;
        }
      }
      taken[operators[best]]++;
      nodesOfGates[gate] = nodes[best];
    }
  }

  /** No path leaves an operator and comes back, so a lone gate amid another's belongs to that. */
  private void joinStrays() {
    for (int gate : gates.order()) {
      int net = network.output(gate, 0);
      if (nodesOfGates[gate] == NONE || cutPoints.nodeOf(net) != NONE) {
        continue;
      }
      IntSet readers = new IntOpenHashSet();
      for (int pin : network.readers(net)) {
        readers.add(ownerOf(network.gateOf(pin)));
      }
      for (int input : readers.contains(ownerOf(gate)) ? new int[0] : network.inputs(gate)) {
        int driver = network.driver(input);
        if (ownerOf(driver) != NONE && readers.contains(ownerOf(driver))) {
          nodesOfGates[gate] = nodesOfGates[driver];
        }
      }
    }
  }

  private int ownerOf(int gate) {
    return gate == GateNetwork.NONE || nodesOfGates[gate] == NONE
        ? NONE
        : rtl.owner(nodesOfGates[gate]);
  }

  /** The gates behind some nets that no region has yet, by level. */
  private IntArrayList takeGates(int[] nets) {
    IntArrayList found = new IntArrayList();
    IntArrayList pending = new IntArrayList(nets);
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      int gate = network.driver(net);
      if (cutPoints.nodeOf(net) == NONE && gates.isSynthesized(gate) && !takenGates.get(gate)) {
        takenGates.set(gate);
        pending.addElements(pending.size(), network.inputs(gate));
        if (!isRepeater(gate)) {
          found.add(gate);
        }
      }
    }
    found.sort((first, second) -> Integer.compare(gateLevels[first], gateLevels[second]));
    return found;
  }

  /**
   * An even sample, by level, of the nodes behind some roots that no region has yet. Where
   * synthesis has copied logic they are too few, and the nearest of the others are added.
   */
  private int[] takeNodes(IntArrayList roots, int wanted) {
    regionCount++;
    IntArrayList found = new IntArrayList();
    IntArrayList shared = new IntArrayList();
    roots.forEach(root -> reach(root, found, shared));
    for (int next = 0, nextShared = 0; true; next++) {
      if (next == found.size()) {
        if (found.size() >= wanted || nextShared == shared.size()) {
          break;
        }
        found.add(shared.getInt(nextShared++));
      }
      int node = found.getInt(next);
      for (int fanin : new int[] {aig.fanin0(node), aig.fanin1(node)}) {
        if (!cutPoints.contains(Aig.node(fanin))) {
          reach(Aig.node(fanin), found, shared);
        }
      }
    }
    found.sort((first, second) -> Integer.compare(nodeLevels[first], nodeLevels[second]));
    int[] sample = new int[Math.min(SAMPLES, found.size())];
    Arrays.setAll(
        sample, index -> found.getInt((int) ((index + 1L) * found.size() / sample.length) - 1));
    return sample;
  }

  private void reach(int node, IntArrayList found, IntArrayList shared) {
    if (aig.isAnd(node) && rtl.owner(node) != NONE && regionsOfNodes[node] != regionCount) {
      (regionsOfNodes[node] == 0 ? found : shared).add(node);
      regionsOfNodes[node] = regionCount;
    }
  }
}
