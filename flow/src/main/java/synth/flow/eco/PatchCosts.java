package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.logic.aig.Aig;
import synth.timing.GateNetwork;

/**
 * What it would cost to give the failing endpoints the specification's logic, which is what mending
 * them in place saves. Costs are in gates, and hold until the module is next edited.
 */
final class PatchCosts {
  /** An earlier gate that is lost counts for so many new ones. */
  private static final double LOSS_COST = 2;

  /**
   * Pins to give another signal.
   *
   * @param copiesShared whether the endpoints that are right keep the gates after the pins as they
   *     are, and the others get copies
   */
  record Choice(IntList pins, boolean copiesShared) {}

  private final Implementation module;
  private final GateNetwork network;
  private final Aig aig;
  private final Int2IntMap nets;
  private final double[] savings;

  /** How many pins that reach an endpoint read each net. */
  private final int[] references;

  private final BitSet live;
  private final BitSet beforePassing;
  private final BitSet beforeFailing;
  private final Map<Integer, IntList> missing = new HashMap<>();

  PatchCosts(Implementation module) {
    this.module = module;
    network = module.network;
    aig = module.aig();
    nets = module.netsByLiteral(gate -> true);
    int count = module.endpoints.size();
    savings = new double[count];
    live = module.fanin(IntStream.range(0, count));
    beforePassing =
        module.fanin(IntStream.range(0, count).filter(each -> !module.failing.get(each)));
    beforeFailing = module.fanin(module.failing.stream());
    references = new int[network.netCount()];
    network.pins().filter(this::isLive).forEach(pin -> references[network.netOf(pin)]++);
    BitSet staying = (BitSet) beforePassing.clone();
    for (int endpoint : module.failing.stream().toArray()) {
      IntList root = IntList.of(module.specified(endpoint));
      missing.put(endpoint, PatchBuilder.missingNodes(aig, root, nets));
      module.markFanin(netsRead(endpoint), staying);
    }
    share(this::missingOf, CubeList.NODE_COST);
    share(
        endpoint -> {
          BitSet lost = (BitSet) staying.clone();
          module.markFanin(module.netsOf(endpoint), lost);
          lost.andNot(staying);
          return IntArrayList.toList(lost.stream());
        },
        LOSS_COST);
  }

  /** The nodes of an endpoint's specified logic that no net has. */
  IntList missingOf(int endpoint) {
    return missing.getOrDefault(endpoint, IntList.of());
  }

  /** The nets on which the specification's logic for an endpoint would be built. */
  IntList netsRead(int endpoint) {
    return IntArrayList.toList(
        IntStream.concat(
                IntStream.of(module.specified(endpoint)),
                missingOf(endpoint)
                    .intStream()
                    .flatMap(node -> IntStream.of(aig.fanin0(node), aig.fanin1(node))))
            .map(literal -> PatchBuilder.netOfNode(Aig.node(literal), nets))
            .filter(net -> net != GateNetwork.NONE));
  }

  /** Divides the cost of each item among the failing endpoints that have it. */
  private void share(IntFunction<IntList> itemsOf, double cost) {
    List<IntList> items = module.failing.stream().mapToObj(itemsOf).toList();
    Int2IntOpenHashMap users = new Int2IntOpenHashMap();
    items.forEach(own -> own.forEach(item -> users.addTo(item, 1)));
    Iterator<IntList> each = items.iterator();
    module.failing.stream()
        .forEach(
            endpoint ->
                savings[endpoint] +=
                    each.next().intStream().mapToDouble(item -> cost / users.get(item)).sum());
  }

  private boolean isLive(int pin) {
    return live.get(network.gateOf(pin)) || module.endpointAt(pin) != Implementation.NONE;
  }

  private boolean reachesFailing(int pin) {
    int endpoint = module.endpointAt(pin);
    return endpoint == Implementation.NONE
        ? beforeFailing.get(network.gateOf(pin))
        : module.failing.get(endpoint);
  }

  /** Whether an endpoint that is right depends on a gate. */
  boolean isShared(int gate) {
    return beforePassing.get(gate);
  }

  /**
   * The site of a choice, unless an edit since has parted its pins or mended all that they reach.
   */
  Optional<Site> site(Choice choice) {
    IntList pins =
        choice.copiesShared
            ? IntArrayList.toList(choice.pins.intStream().filter(this::reachesFailing))
            : choice.pins;
    if (pins.intStream().noneMatch(this::reachesFailing)
        || pins.intStream().map(pin -> Aig.node(module.ofPin(pin))).distinct().count() > 1) {
      return Optional.empty();
    }
    Site site = new Site(module, pins, choice.copiesShared ? this::reachesFailing : pin -> true);
    return Optional.of(site)
        .filter(same -> !choice.copiesShared || site.gates.intersects(beforePassing));
  }

  /** How many gates a choice must copy. */
  int copies(Choice choice, Site site) {
    return choice.copiesShared ? (int) site.gates.stream().filter(this::isShared).count() : 0;
  }

  /**
   * What is worth trying, nearest the endpoints first: for each signal before a failing endpoint
   * all its readers, those that reach failing endpoints, those that reach no others, and each
   * alone.
   */
  List<Choice> choices() {
    int[] gates = module.inOrder(beforeFailing);
    IntList pins = new IntArrayList();
    module.failing.stream().forEach(each -> pins.addElements(pins.size(), module.pinsOf(each)));
    for (int index = gates.length - 1; index >= 0; index--) {
      pins.addAll(NetworkNames.inputs(network, gates[index]).values());
    }
    Map<Integer, IntList> equalNets = new HashMap<>();
    for (int net : pins.intStream().map(network::netOf).distinct().toArray()) {
      int driver = network.driver(net);
      if (driver != GateNetwork.NONE
          && !(module.isFree(driver) && network.inputCount(driver) == 1)) {
        equalNets.computeIfAbsent(Aig.node(module.ofNet(net)), node -> new IntArrayList()).add(net);
      }
    }
    Set<Choice> choices = new LinkedHashSet<>();
    BitSet seen = new BitSet();
    for (int pin : pins.toIntArray()) {
      int net = network.netOf(pin);
      if (!seen.get(net) && !Net.isConstant(net)) {
        seen.set(net);
        addReaders(IntList.of(net), choices);
        addReaders(equalNets.getOrDefault(Aig.node(module.ofNet(net)), IntList.of()), choices);
      }
      choices.add(new Choice(IntList.of(pin), /* copiesShared= */ false));
    }
    return List.copyOf(choices);
  }

  private void addReaders(IntList someNets, Set<Choice> choices) {
    IntList readers =
        IntArrayList.toList(
            someNets
                .intStream()
                .flatMap(net -> Arrays.stream(network.readers(net)))
                .filter(this::isLive));
    IntList own =
        IntArrayList.toList(
            readers
                .intStream()
                .filter(pin -> reachesFailing(pin) && !isShared(network.gateOf(pin))));
    choices.add(new Choice(readers, /* copiesShared= */ false));
    choices.add(new Choice(own, /* copiesShared= */ false));
    choices.add(new Choice(readers, /* copiesShared= */ true));
  }

  /** What it costs to have a node as a net. */
  double cost(int node) {
    return CubeList.NODE_COST
        * PatchBuilder.missingNodes(aig, IntList.of(Aig.literal(node)), nets).size();
  }

  double saving(IntList endpoints) {
    return endpoints.intStream().mapToDouble(endpoint -> savings[endpoint]).sum();
  }

  /** The cost of the gates that go if a site reads some literals in place of its net. */
  double loss(Choice choice, Site site, IntStream literals) {
    Int2IntOpenHashMap dropped = new Int2IntOpenHashMap();
    literals.forEach(literal -> dropped.addTo(PatchBuilder.netOfNode(Aig.node(literal), nets), -1));
    IntArrayList pending =
        IntArrayList.toList(
            site.pins
                .intStream()
                .filter(pin -> !choice.copiesShared || !isShared(network.gateOf(pin)))
                .map(network::netOf));
    int lost = 0;
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      int gate = network.driver(net);
      if (dropped.addTo(net, 1) + 1 == references[net] && module.isFree(gate)) {
        lost++;
        pending.addElements(pending.size(), network.inputs(gate));
      }
    }
    return LOSS_COST * lost;
  }
}
