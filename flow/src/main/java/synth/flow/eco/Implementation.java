package synth.flow.eco;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import synth.ir.Net;
import synth.ir.Origin;
import synth.liberty.LibraryCell;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;
import synth.logic.sweep.SatSweeper;
import synth.techmap.storage.PinLiteral;
import synth.timing.GateNetwork;

/**
 * The module that is being patched, with each net's function in one graph beside what each endpoint
 * is specified to be. Gates that nothing reads stay until the end, since a patch may use them.
 */
final class Implementation {
  static final int NONE = GateNetwork.NONE;

  /**
   * Something that must have a function: a pin of a fixed gate or, if {@code pin} is {@link #NONE},
   * the next state of a flip-flop that has several data pins.
   */
  record Endpoint(int gate, int pin) {}

  final GateNetwork network;
  final CellFunctions cells;
  final List<Endpoint> endpoints = new ArrayList<>();

  /** The endpoints that are not proved to meet their specification. */
  final BitSet failing = new BitSet();

  private final IntArrayList specified = new IntArrayList();
  private final Int2IntMap endpointsByPin = new Int2IntOpenHashMap();
  private final BitSet fixed = new BitSet();

  /** The nets that stand for ports and registers which are gone. */
  private final BitSet orphans = new BitSet();

  private Aig aig;
  private int[] literals = {Aig.FALSE, Aig.TRUE, Aig.FALSE, Aig.FALSE};
  private int[] order = {};
  private int[] places = {};

  Implementation(GateNetwork network, CellFunctions cells, Aig aig) {
    this.network = network;
    this.cells = cells;
    this.aig = aig;
    endpointsByPin.defaultReturnValue(NONE);
  }

  Aig aig() {
    return aig;
  }

  /** Marks a gate as fixed, and gives its outputs their literals. */
  void fix(int gate, IntUnaryOperator ofOutput) {
    fixed.set(gate);
    literals = IntArrays.grow(literals, network.netCount());
    for (int output = 0; output < network.outputCount(gate); output++) {
      literals[network.output(gate, output)] = ofOutput.applyAsInt(output);
    }
  }

  /** A net of any value, which will be tied low if it is still read in the end. */
  int addOrphan(LibraryCell inverter) {
    int gate = network.add(inverter, Origin.NONE, Net.ZERO);
    fix(gate, output -> aig.addInput());
    orphans.set(network.output(gate, 0));
    return network.output(gate, 0);
  }

  void addEndpoint(Endpoint endpoint, IntStream pins, int literal) {
    pins.forEach(pin -> endpointsByPin.put(pin, endpoints.size()));
    failing.set(endpoints.size());
    endpoints.add(endpoint);
    specified.add(literal);
  }

  boolean isFree(int gate) {
    return gate != NONE && !fixed.get(gate) && network.isLogic(gate);
  }

  boolean isOrphan(int net) {
    return orphans.get(net);
  }

  /** The free gates, each after its drivers. */
  int[] order() {
    return order;
  }

  /** Some of the free gates, each after its drivers. */
  int[] inOrder(BitSet gates) {
    return gates.stream().map(gate -> places[gate]).sorted().map(place -> order[place]).toArray();
  }

  int ofNet(int net) {
    return literals[net];
  }

  int ofPin(int pin) {
    return literals[network.netOf(pin)];
  }

  /** A copy of the literals of all nets. */
  int[] literals() {
    return literals.clone();
  }

  int specified(int endpoint) {
    return specified.getInt(endpoint);
  }

  /** The endpoint that a pin belongs to, or {@link #NONE}. */
  int endpointAt(int pin) {
    return endpointsByPin.get(pin);
  }

  int[] pinsOf(int endpoint) {
    int gate = endpoints.get(endpoint).gate;
    int pin = endpoints.get(endpoint).pin;
    return pin != NONE
        ? new int[] {pin}
        : IntStream.range(0, network.inputCount(gate))
            .map(input -> network.pin(gate, input))
            .filter(each -> endpointAt(each) == endpoint)
            .toArray();
  }

  /** An endpoint's function, given those of the pins. */
  int build(int endpoint, IntUnaryOperator ofPin, Aig target) {
    Endpoint point = endpoints.get(endpoint);
    return point.pin != NONE
        ? ofPin.applyAsInt(point.pin)
        : cells.controls(network, point.gate, ofPin, state(point.gate), target).data();
  }

  int state(int register) {
    PinLiteral output = cells.storage(network, register).orElseThrow().outputs().get(0);
    return output.adapt(literals[network.output(register, 0)]);
  }

  /** Works out the functions of all free gates from their wiring alone. */
  void buildAll() {
    reorder();
    for (int gate : order) {
      cells.build(network, gate, this::ofPin, literals, aig);
    }
  }

  /** Adds a free gate, and returns its first output. */
  int add(LibraryCell cell, int[] inputs) {
    int gate = network.add(cell, Origin.NONE, inputs);
    literals = IntArrays.grow(literals, network.netCount());
    cells.build(network, gate, this::ofPin, literals, aig);
    return network.output(gate, 0);
  }

  /** Notes that a net has the function of another. */
  void setEqual(int net, int other) {
    literals[net] = literals[other];
  }

  /** Makes the pins of a site read other nets, which have a literal or its complement. */
  void rewire(Site site, int literal, IntUnaryOperator netOfPin) {
    site.rebuild(literal, literals, aig);
    site.pins.forEach(pin -> network.connect(pin, netOfPin.applyAsInt(pin)));
    reorder();
  }

  /** Puts the gates in order again after an edit. */
  void reorder() {
    literals = IntArrays.grow(literals, network.netCount());
    order =
        Arrays.stream(network.topologicalOrder(pin -> isFree(network.gateOf(pin))))
            .filter(this::isFree)
            .toArray();
    places = new int[network.gateCount()];
    for (int place = 0; place < order.length; place++) {
      places[order[place]] = place;
    }
  }

  /** Merges equal nodes, so that a net and what it equals in the specification share a literal. */
  void sweep() {
    Aig both = Aigs.withoutOutputs(aig);
    int nets = network.netCount();
    IntStream.range(0, nets).forEach(net -> both.addOutput(literals[net]));
    specified.forEach(both::addOutput);
    Aig reduced = SatSweeper.reduce(both, SatSweeper.Options.THOROUGH);
    IntStream.range(0, nets).forEach(net -> literals[net] = reduced.output(net));
    for (int endpoint = 0; endpoint < specified.size(); endpoint++) {
      specified.set(endpoint, reduced.output(nets + endpoint));
    }
    aig = Aigs.withoutOutputs(reduced);
    for (int endpoint : failing.stream().toArray()) {
      failing.set(endpoint, build(endpoint, this::ofPin, aig) != specified(endpoint));
    }
  }

  /** The first net that has each literal, among the fixed gates' and some free gates' outputs. */
  Int2IntMap netsByLiteral(IntPredicate isUsable) {
    Int2IntMap nets = new Int2IntLinkedOpenHashMap();
    nets.defaultReturnValue(NONE);
    for (int gate :
        IntStream.concat(fixed.stream(), Arrays.stream(order).filter(isUsable)).toArray()) {
      for (int output = 0; output < network.outputCount(gate); output++) {
        int net = network.output(gate, output);
        if (!isOrphan(net)) {
          nets.putIfAbsent(literals[net], net);
        }
      }
    }
    return nets;
  }

  /** Adds the free gates before some nets to a set. */
  void markFanin(IntList nets, BitSet gates) {
    IntArrayList pending = new IntArrayList(nets);
    while (!pending.isEmpty()) {
      int gate = network.driver(pending.popInt());
      if (isFree(gate) && !gates.get(gate)) {
        gates.set(gate);
        pending.addElements(pending.size(), network.inputs(gate));
      }
    }
  }

  /** The free gates before some endpoints. */
  BitSet fanin(IntStream someEndpoints) {
    BitSet gates = new BitSet();
    someEndpoints.forEach(endpoint -> markFanin(netsOf(endpoint), gates));
    return gates;
  }

  IntList netsOf(int endpoint) {
    return IntArrayList.wrap(Arrays.stream(pinsOf(endpoint)).map(network::netOf).toArray());
  }

  /** The network without the gates that nothing needs. */
  GateNetwork finish() {
    for (int net : orphans.stream().toArray()) {
      network.moveReaders(net, Net.ZERO);
      network.remove(network.driver(net));
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (isFree(gate)) {
        network.removeUnused(gate);
      }
    }
    return network;
  }
}
