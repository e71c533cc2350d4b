package synth.timing;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Structure.Instance;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.CellPort;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork.Kind;

/** Converts a netlist to a gate network, and remembers what is needed to convert that back. */
final class NetlistLink {
  private final Netlist source;

  /** The netlist's cell behind each bus and opaque gate. */
  private final Int2IntMap sourceCells = new Int2IntOpenHashMap();

  private int firstOutputGate;

  NetlistLink(Netlist source) {
    this.source = source;
  }

  Netlist source() {
    return source;
  }

  GateNetwork read(Library library) {
    GateNetwork network = new GateNetwork(this);
    IntArrayList pinNets = new IntArrayList();
    List<Origin> inputOrigins = inputOrigins();
    for (int id = 0; id < source.cellCount(); id++) {
      Cell cell = source.cell(id);
      if (cell instanceof Structure.Input) {
        for (int net : source.outputs(id).toArray()) {
          network.allocate(Kind.INPUT, null, inputOrigins.get(net), 0, 1);
        }
        continue;
      }
      LibraryCell model =
          cell instanceof Instance instance ? library.cell(instance.module()).orElse(null) : null;
      int[] inputs;
      if (model != null && cell instanceof Instance instance && outputsMatch(instance, model)) {
        inputs = inputsOf(instance, model);
        network.allocate(Kind.CELL, model, source.origin(id), inputs.length, cell.width());
      } else {
        inputs = cell.inputs().toArray();
        Kind kind = cell instanceof Structure.Bus ? Kind.BUS : Kind.OPAQUE;
        sourceCells.put(
            network.allocate(kind, null, source.origin(id), inputs.length, cell.width()), id);
      }
      pinNets.addElements(pinNets.size(), inputs);
    }
    firstOutputGate = network.gateCount();
    for (Port port : source.ports()) {
      for (int bit = 0; bit < port.outgoing().width(); bit++) {
        network.allocate(Kind.OUTPUT, null, Origin.named(port.bitName(bit), port.location()), 1, 0);
        pinNets.add(port.outgoing().get(bit));
      }
    }
    for (int pin = 0; pin < pinNets.size(); pin++) {
      network.connect(pin, pinNets.getInt(pin));
    }
    return network;
  }

  private List<Origin> inputOrigins() {
    Origin[] origins = new Origin[source.netCount()];
    Arrays.fill(origins, Origin.NONE);
    for (Port port : source.ports()) {
      for (int bit = 0; bit < port.incoming().width(); bit++) {
        origins[port.incoming().get(bit)] = Origin.named(port.bitName(bit), port.location());
      }
    }
    return Arrays.asList(origins);
  }

  /**
   * Whether the instance has just the cell's outputs, in order, so that its nets keep their
   * numbers.
   */
  private static boolean outputsMatch(Instance instance, LibraryCell cell) {
    int next = 0;
    for (Instance.Pin pin : instance.pins()) {
      if (pin.outputWidth() > 0) {
        String expected = next < cell.outputs().size() ? cell.outputs().get(next).name() : "";
        if (!expected.equals(pin.name()) && !expected.startsWith(pin.name() + "[")) {
          return false;
        }
        next += pin.outputWidth();
      }
    }
    return next == cell.outputs().size();
  }

  private static int[] inputsOf(Instance instance, LibraryCell cell) {
    int[] inputs = new int[cell.inputs().size()];
    Arrays.fill(inputs, Net.Z);
    int next = 0;
    for (CellPort port : cell.ports()) {
      if (port.direction() != Port.Direction.OUTPUT) {
        for (Instance.Pin pin : instance.pins()) {
          if (pin.name().equals(port.name())) {
            for (int bit = 0; bit < Math.min(port.width(), pin.input().width()); bit++) {
              inputs[next + bit] = pin.input().get(bit);
            }
          }
        }
        next += port.width();
      }
    }
    return inputs;
  }

  Netlist write(GateNetwork network) {
    int[] renumbered = new int[network.netCount()];
    IntUnaryOperator change = net -> renumbered[net];
    int[] order = writingOrder(network);
    Arrays.setAll(renumbered, net -> Net.isConstant(net) ? net : Net.X);
    int nextNet = Net.Z + 1;
    for (int gate : order) {
      for (int output = 0; output < network.outputCount(gate); output++) {
        renumbered[network.output(gate, output)] = nextNet++;
      }
    }
    Netlist result = new Netlist(source.header());
    for (int gate : order) {
      Value inputs = Value.of(network.inputs(gate)).map(change);
      if (network.isCell(gate)) {
        result.add(CellBehaviour.instance(network.cell(gate), inputs), network.origin(gate));
      } else if (network.kind(gate) != Kind.INPUT) {
        result.add(reading(source.cell(sourceCells.get(gate)), inputs), network.origin(gate));
      } else if (source.bitOf(network.output(gate, 0)) == 0) {
        int id = source.driverId(network.output(gate, 0));
        result.add(source.cell(id), source.origin(id));
      }
    }
    int nextOutput = firstOutputGate;
    for (Port port : source.ports()) {
      int first = nextOutput;
      nextOutput += port.outgoing().width();
      Value driven = Value.generate(port.outgoing().width(), bit -> network.input(first + bit, 0));
      result.addPort(port.withOutgoing(driven).map(change));
    }
    source.annotations().forEach(annotation -> result.annotate(annotation.map(change)));
    return result;
  }

  /** Buses come last, since in a compact netlist they follow their drivers. */
  private static int[] writingOrder(GateNetwork network) {
    IntArrayList order = new IntArrayList();
    IntArrayList buses = new IntArrayList();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      switch (network.kind(gate)) {
        case BUS -> buses.add(gate);
        case CELL, INPUT, OPAQUE -> order.add(gate);
        case OUTPUT, REMOVED -> {}
      }
    }
    order.addAll(buses);
    return order.toIntArray();
  }

  /** A cell with other inputs; {@link Cell#map} visits them in the order of {@link Cell#inputs}. */
  private static Cell reading(Cell cell, Value inputs) {
    int[] next = {0};
    return cell.map(net -> inputs.get(next[0]++));
  }
}
