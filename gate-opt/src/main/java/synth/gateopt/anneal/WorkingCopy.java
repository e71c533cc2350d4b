package synth.gateopt.anneal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import synth.gateopt.anneal.graph.GateGraph;
import synth.ir.Net;
import synth.ir.Origin;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;
import synth.timing.wires.PlacedWires;

/**
 * The annealer's copy of the gates that mapping made and may remake, the free gates, as a {@link
 * GateGraph}. Its inputs are nets of the other gates, and its outputs are their pins.
 */
final class WorkingCopy {
  final GateNetwork network;
  final IntArrayList inputNets = new IntArrayList();
  final IntArrayList outputPins = new IntArrayList();
  final GateGraph graph;

  private final GateLibrary library;
  private final CellPinTiming pinTiming;
  private final BitSet free = new BitSet();
  private final BitSet isInput = new BitSet();
  private final Int2IntOpenHashMap outputsByPin = new Int2IntOpenHashMap();

  WorkingCopy(GateNetwork network, GateLibrary library, CellPinTiming pinTiming) {
    this.network = network;
    this.library = library;
    this.pinTiming = pinTiming;

    outputsByPin.defaultReturnValue(-1);
    for (int gate = 0; gate < network.gateCount(); gate++) {
      free.set(gate, isRemakable(gate));
    }
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.kind(gate) != Kind.REMOVED) {
        findBoundary(gate);
      }
    }
    graph = read();
  }

  boolean isFree(int gate) {
    return gate != GateNetwork.NONE && free.get(gate);
  }

  /** Gives each node the load by which its net's wire exceeds the average, if it does. */
  void addLongWires(PlacedWires wires) {
    for (int index = 0; index < graph.inputCount(); index++) {
      addLongWire(graph.input(index), inputNets.getInt(index), wires);
    }
    for (int node = graph.firstGate(); node < graph.nodeCount(); node++) {
      if (graph.networkGate(node) != GateGraph.NONE) {
        int net = network.output(graph.networkGate(node), graph.gate(node).pinout().output());
        addLongWire(node, net, wires);
      }
    }
  }

  private void addLongWire(int node, int net, PlacedWires wires) {
    double average = network.fanout(net) * library.wireLoadPerPin();
    graph.setWireLoad(
        node, (float) Math.max(0, wires.capacitance(wires.lengthOfNet(net)) - average));
  }

  /** The output that drives a pin, or -1. */
  int outputOf(int pin) {
    return outputsByPin.get(pin);
  }

  /**
   * Puts other logic with the same inputs and outputs in the place of the free gates. One that is
   * still there keeps its identity, but not its net's name: don't-cares may have changed its
   * function.
   */
  void write(GateGraph logic) {
    network.moveAnnotations(net -> isFree(network.driver(net)) ? Net.X : net);
    BitSet unused = (BitSet) free.clone();
    int[] nets = new int[logic.nodeCount()];
    Arrays.fill(nets, GateNetwork.NONE);
    nets[GateGraph.FALSE] = Net.ZERO;
    nets[GateGraph.TRUE] = Net.ONE;
    for (int index = 0; index < logic.inputCount(); index++) {
      nets[logic.input(index)] = inputNets.getInt(index);
    }
    for (int node : logic.order()) {
      if (nets[node] == GateNetwork.NONE) {
        writeGate(logic, node, nets, unused);
      }
    }
    for (int index = 0; index < logic.outputCount(); index++) {
      network.connect(outputPins.getInt(index), nets[logic.driver(index)]);
    }
    unused.stream().forEach(network::remove);
  }

  private void writeGate(GateGraph logic, int node, int[] nets, BitSet unused) {
    Gate.Pinout pinout = logic.gate(node).pinout();
    if (logic.gate(node).isSecondOutput()) {
      int net = nets[logic.fanin(node, 0)];
      nets[node] = network.output(network.driver(net), 1 - network.outputOf(net));
      return;
    }
    int[] inputs = pinout.cellInputs(input -> nets[logic.fanin(node, input)]);
    int gate = logic.networkGate(node);
    if (gate != GateGraph.NONE
        && unused.get(gate)
        && network.outputCount(gate) == pinout.cell().outputs().size()) {
      unused.clear(gate);
      network.setCell(gate, pinout.cell(), inputs);
    } else {
      gate = network.add(pinout.cell(), Origin.NONE, inputs);
    }
    nets[node] = network.output(gate, pinout.output());
    int partner = logic.partner(node);
    if (partner != GateGraph.NONE && nets[partner] == GateNetwork.NONE) {
      nets[partner] = network.output(gate, logic.gate(partner).pinout().output());
    }
  }

  private boolean isRemakable(int gate) {
    if (!network.isLogic(gate) || library.gatesOf(network.cell(gate)).isEmpty()) {
      return false;
    }
    for (int output = 0; output < network.outputCount(gate); output++) {
      if (network.isKept(network.output(gate, output))) {
        return false;
      }
    }
    return network.origin(gate).name().isEmpty() && network.origin(gate).mayRestructure();
  }

  private void findBoundary(int gate) {
    for (int input = 0; input < network.inputCount(gate); input++) {
      int net = network.input(gate, input);
      boolean fromLogic = isFree(network.driver(net));
      if (!isFree(gate) && (fromLogic || mayBeRewired(gate, input))) {
        outputsByPin.put(network.pin(gate, input), outputPins.size());
        outputPins.add(network.pin(gate, input));
      } else if (!isFree(gate)) {
        continue;
      }
      int source = primary(net);
      if (!fromLogic && !Net.isKnown(net) && !isInput.get(source)) {
        isInput.set(source);
        inputNets.add(source);
      }
    }
  }

  /** Whether a pin that is wired straight to a fixed gate may get logic in between. */
  private boolean mayBeRewired(int gate, int input) {
    int driver = network.driver(network.input(gate, input));
    if (driver == GateNetwork.NONE || !isPlainDriver(driver)) {
      return false;
    }
    return network.kind(gate) == Kind.OUTPUT
        || (network.isCell(gate) && pinTiming.sink(network.cell(gate), input).isTimed());
  }

  private boolean isPlainDriver(int gate) {
    return network.kind(gate) == Kind.INPUT
        || (network.isCell(gate)
            && !network.cell(gate).isThreeState()
            && !network.cell(gate).isBlackBox());
  }

  /** The net itself, unless it is the second output of a flip-flop: then the first. */
  private int primary(int net) {
    int driver = network.driver(net);
    boolean second =
        driver != GateNetwork.NONE
            && network.isCell(driver)
            && network.outputOf(net) == 1
            && pinTiming.source(network.cell(driver), 0).complement() != null;
    return second ? network.output(driver, 0) : net;
  }

  private GateGraph read() {
    GateGraph logic = new GateGraph(inputNets.size(), outputPins.size());
    int[] nodes = new int[network.netCount()];
    nodes[Net.ONE] = GateGraph.TRUE;
    for (int index = 0; index < inputNets.size(); index++) {
      int net = inputNets.getInt(index);
      nodes[net] = logic.input(index);
      logic.setSite(nodes[net], network.driver(net));
      if (net + 1 < nodes.length && primary(net + 1) == net) {
        Gate complement = library.gatesOf(network.cell(network.driver(net))).get(1);
        nodes[net + 1] = logic.add(complement, nodes[net]);
      }
    }
    for (int gate : network.topologicalOrder(pin -> free.get(network.gateOf(pin)))) {
      if (free.get(gate)) {
        readGate(gate, logic, nodes);
      }
    }
    for (int index = 0; index < outputPins.size(); index++) {
      logic.drive(index, nodes[network.netOf(outputPins.getInt(index))]);
      logic.setSite(logic.output(index), network.gateOf(outputPins.getInt(index)));
    }
    return logic.compact();
  }

  private void readGate(int gate, GateGraph logic, int[] nodes) {
    List<Gate> gates = library.gatesOf(network.cell(gate));
    for (int output = 0; output < network.outputCount(gate); output++) {
      int[] inputOfPin = gates.get(output).pinout().inputOfPin();
      int[] fanins = new int[inputOfPin.length];
      for (int pin = 0; pin < fanins.length; pin++) {
        fanins[inputOfPin[pin]] = nodes[network.input(gate, pin)];
      }
      nodes[network.output(gate, output)] = logic.add(gates.get(output), fanins);
      logic.setNetworkGate(nodes[network.output(gate, output)], gate);
      logic.setSite(nodes[network.output(gate, output)], gate);
    }
  }
}
