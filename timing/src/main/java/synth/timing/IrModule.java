package synth.timing;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork.Kind;

/**
 * What a {@link GateNetwork} keeps of the IR module that it was read from, and the conversion in
 * both directions. It does not change once the network is read, so copies share it.
 */
final class IrModule {
  final Netlist.Header header;

  /** As they were read; the pins of the {@code OUTPUT} gates tell what they drive now. */
  final List<Port> ports;

  /** The IR cell behind each bus and opaque gate, and behind the first bit of each input. */
  final Int2ObjectMap<Cell> cells = new Int2ObjectOpenHashMap<>();

  /** The origin of each input's IR cell, by its first gate, which is named after its bit. */
  final Int2ObjectMap<Origin> inputOrigins = new Int2ObjectOpenHashMap<>();

  /** For each port, the gate of its first outgoing bit. */
  private final int[] firstOutputGates;

  IrModule(Netlist.Header header, List<Port> ports) {
    this.header = header;
    this.ports = ports;
    firstOutputGates = new int[ports.size()];
  }

  static GateNetwork read(Netlist source, Library library) {
    IrModule module =
        new IrModule(
            source.header(),
            source.ports().stream().map(port -> port.map(source::resolve)).toList());
    GateNetwork network = new GateNetwork(module);
    IntArrayList read = new IntArrayList();
    for (int id = 0; id < source.cellCount(); id++) {
      read.addElements(
          read.size(), module.addCell(network, source.cell(id), source.origin(id), library));
    }
    module.numberOutputsFrom(network.gateCount());
    for (Port port : module.ports) {
      read.addElements(read.size(), addPort(network, port));
    }
    for (int pin = 0; pin < read.size(); pin++) {
      network.connect(pin, source.resolve(read.getInt(pin)));
    }
    for (Annotation annotation : source.annotations()) {
      network.adopt(annotation.map(source::resolve));
    }
    return network;
  }

  /** Notes the gate of the first outgoing bit, which all others follow. */
  void numberOutputsFrom(int firstGate) {
    for (int index = 0, next = firstGate; index < ports.size(); index++) {
      firstOutputGates[index] = next;
      next += ports.get(index).outgoing().width();
    }
  }

  /** Adds the gates for a cell of the IR, and returns the nets that their pins are to read. */
  private int[] addCell(GateNetwork network, Cell cell, Origin origin, Library library) {
    if (cell instanceof Structure.Input) {
      for (int bit = 0; bit < cell.width(); bit++) {
        int gate = network.allocate(Kind.INPUT, null, origin, 0, 1);
        if (bit == 0) {
          cells.put(gate, cell);
          inputOrigins.put(gate, origin);
        }
      }
      return new int[0];
    }
    if (cell instanceof Structure.Instance instance) {
      LibraryCell model = library.cell(instance.module()).orElse(null);
      if (model != null && CellBehaviour.hasOutputsOf(instance, model)) {
        network.allocate(Kind.CELL, model, origin, model.inputs().size(), cell.width());
        return CellBehaviour.inputsOf(instance, model);
      }
    }
    Kind kind = cell instanceof Structure.Bus ? Kind.BUS : Kind.OPAQUE;
    int[] inputs = cell.inputs().toArray();
    cells.put(network.allocate(kind, null, origin, inputs.length, cell.width()), cell);
    return inputs;
  }

  /**
   * Names the gates of a port's incoming bits and adds those of its outgoing bits, whose nets it
   * returns.
   */
  private static int[] addPort(GateNetwork network, Port port) {
    for (int bit = 0; bit < port.incoming().width(); bit++) {
      network.setOrigin(
          network.driver(port.incoming().get(bit)),
          Origin.named(port.bitName(bit), port.location()));
    }
    for (int bit = 0; bit < port.outgoing().width(); bit++) {
      network.allocate(Kind.OUTPUT, null, Origin.named(port.bitName(bit), port.location()), 1, 0);
    }
    return port.outgoing().toArray();
  }

  /** See {@link GateNetwork#inGateOrder}. */
  Netlist write(GateNetwork network) {
    int[] renumbered = new int[network.netCount()];
    int next = Net.Z + 1;
    for (int net = 0; net < renumbered.length; net++) {
      renumbered[net] = Net.isConstant(net) ? net : network.exists(net) ? next++ : Net.X;
    }
    IntUnaryOperator change = net -> renumbered[net];
    Netlist netlist = new Netlist(header);
    Map<LibraryCell, Structure.Instance> firstOfCell = new HashMap<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      Origin origin = network.origin(gate);
      if (network.isCell(gate)) {
        Value inputs = Value.of(network.inputs(gate)).map(change);
        Structure.Instance first =
            firstOfCell.computeIfAbsent(
                network.cell(gate), cell -> CellBehaviour.instance(cell, inputs));
        netlist.add(first.withInputs(inputs), origin);
      } else if (network.kind(gate) != Kind.REMOVED && cells.containsKey(gate)) {
        netlist.add(network.irCell(gate).map(change), inputOrigins.getOrDefault(gate, origin));
      }
    }
    network.ports().forEach(port -> netlist.addPort(port.map(change)));
    network.storedAnnotations(change).forEach(netlist::annotate);
    return netlist;
  }

  /** The {@code OUTPUT} gate of one outgoing bit of a port. */
  int outputGate(int port, int bit) {
    return firstOutputGates[port] + bit;
  }
}
