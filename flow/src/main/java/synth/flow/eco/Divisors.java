package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import synth.flow.eco.CubeList.Divisor;
import synth.ir.Net;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * Collects what a patch may read: nets, and nodes of the specification. Each depends only on fixed
 * gates that all endpoints after the patch did or are specified to, so no path of timing is added.
 */
final class Divisors {
  private static final int MOST_DIVISORS = 600;

  private final Implementation module;
  private final GateNetwork network;
  private final Aig aig;
  private final PatchCosts patchCosts;
  private final Map<Integer, Double> costs = new HashMap<>();
  private final Map<Integer, BitSet> supports = new HashMap<>();

  /** Holds until the module is next edited. */
  Divisors(Implementation module, PatchCosts patchCosts) {
    this.module = module;
    this.patchCosts = patchCosts;
    network = module.network;
    aig = module.aig();
  }

  /** The divisors for a site that is to mend some endpoints, the likeliest first. */
  List<Divisor> of(Site site, IntList mended, Signatures signatures) {
    BitSet allowed = new BitSet();
    allowed.set(0, aig.nodeCount());
    site.endpoints.stream()
        .forEach(endpoint -> allowed.and(supports.computeIfAbsent(endpoint, this::support)));
    BitSet usable = usableNets(site, allowed);
    IntSet near = new IntLinkedOpenHashSet(IntList.of(site.net));
    mended.forEach(endpoint -> near.addAll(patchCosts.netsRead(endpoint)));
    BitSet fanin = new BitSet();
    module.markFanin(IntList.of(site.net), fanin);
    int[] gates = module.inOrder(fanin);
    for (int index = gates.length - 1; index >= 0; index--) {
      near.addAll(IntArrayList.wrap(network.inputs(gates[index])));
    }
    Map<Integer, Divisor> divisors = new LinkedHashMap<>();
    IntStream.concat(near.intStream().filter(usable::get), usable.stream())
        .map(net -> Aig.regular(module.ofNet(net)))
        .distinct()
        .limit(MOST_DIVISORS)
        .forEach(literal -> divisors.put(literal, new Divisor(literal, signatures.of(literal), 0)));
    for (int node = 1; node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        allowed.set(
            node,
            allowed.get(Aig.node(aig.fanin0(node))) && allowed.get(Aig.node(aig.fanin1(node))));
      }
    }
    mended
        .intStream()
        .flatMap(endpoint -> patchCosts.missingOf(endpoint).intStream())
        .distinct()
        .filter(allowed::get)
        .limit(MOST_DIVISORS)
        .forEach(
            node ->
                divisors.put(
                    Aig.literal(node),
                    new Divisor(
                        Aig.literal(node),
                        signatures.of(Aig.literal(node)),
                        costs.computeIfAbsent(node, patchCosts::cost))));
    return List.copyOf(divisors.values());
  }

  private BitSet usableNets(Site site, BitSet allowedInputs) {
    BitSet usable = new BitSet();
    for (int net = Net.Z + 1; net < network.netCount(); net++) {
      int gate = network.driver(net);
      if (!module.isFree(gate) && network.kind(gate) != Kind.REMOVED && !module.isOrphan(net)) {
        usable.set(net, allowedInputs.get(Aig.node(module.ofNet(net))));
      }
    }
    for (int gate : module.order()) {
      boolean isUsable = !site.gates.get(gate);
      for (int input = 0; input < network.inputCount(gate) && isUsable; input++) {
        isUsable = usable.get(network.input(gate, input));
      }
      usable.set(
          network.output(gate, 0), network.output(gate, network.outputCount(gate)), isUsable);
    }
    return usable;
  }

  /** The nodes on which an endpoint's present or specified function depends. */
  private BitSet support(int endpoint) {
    BitSet nodes = new BitSet();
    nodes.set(Aig.node(module.specified(endpoint)));
    module.netsOf(endpoint).forEach(net -> nodes.set(Aig.node(module.ofNet(net))));
    return Aigs.withFanin(aig, nodes);
  }
}
