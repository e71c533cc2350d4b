package synth.writers.edif;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.format.EdifSupplies;
import synth.ir.format.Primitive;
import synth.writers.Namespace;
import synth.writers.Wire;
import synth.writers.Wiring;

/**
 * Writes the instances and nets of one cell. EDIF has no assignment, so joined wires are one net.
 */
final class EdifContents {
  /** One bit of a wire, or the supply of the constant {@code position} if there is no wire. */
  private record Node(String wire, int position, String name) {}

  private final Netlist netlist;
  private final EdifInterface symbol;
  private final EdifCells symbols;
  private final EdifSupplies supplies;
  private final Writer out;
  private final Namespace names = new Namespace(name -> name);
  private final Namespace instanceIdentifiers = EdifNames.newScope();
  private final Wiring wiring;
  private final Node[] supplyNodes = new Node[2];
  private final Map<Node, Node> merged = new HashMap<>();
  private final Map<Node, StringBuilder> nets = new LinkedHashMap<>();

  EdifContents(
      Netlist netlist, EdifInterface symbol, EdifCells symbols, EdifSupplies supplies, Writer out) {
    this.netlist = netlist;
    this.symbol = symbol;
    this.symbols = symbols;
    this.supplies = supplies;
    this.out = out;
    wiring = new Wiring(netlist, names);
    for (int constant = Net.ZERO; constant <= Net.ONE; constant++) {
      supplyNodes[constant] = new Node("", constant, names.claim(supplies.name(constant)));
    }
  }

  void write() throws IOException {
    wiring.joins().stream().filter(join -> join.source() != Net.X).forEach(this::merge);
    for (Wire port : wiring.ports()) {
      for (int bit = port.width() - 1; bit >= 0; bit--) {
        attach(node(new Wire.Bit(port, bit)), symbol.bit(port.name(), bit), "");
      }
    }
    out.write("\n        (contents");
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      if (cell instanceof Structure.Instance instance) {
        writeInstance(id, instance);
      } else if (!(cell instanceof Structure.Input || cell instanceof Structure.Bus)) {
        writePrimitive(id, Primitive.of(cell).orElseThrow());
      }
    }
    connectSupply(Net.ZERO);
    connectSupply(Net.ONE);
    writeNets();
    out.write(")");
  }

  private void merge(Wiring.Join join) {
    Node target = root(node(join.target()));
    Node source = root(node(join.source()));
    if (!target.equals(source)) {
      merged.put(target, source);
    }
  }

  private void writeInstance(int id, Structure.Instance instance) throws IOException {
    EdifInterface child = symbols.of(instance);
    String identifier =
        declare(
            wiring.instanceName(id),
            child,
            EdifProperties.of(instance.parameters(), netlist.origin(id).location()));
    List<Value> connections = wiring.connections(id);
    for (int pin = 0; pin < connections.size(); pin++) {
      for (int bit = connections.get(pin).width() - 1; bit >= 0; bit--) {
        connect(
            connections.get(pin).get(bit),
            child.bit(instance.pins().get(pin).name(), bit),
            identifier);
      }
    }
    for (int constant = Net.ZERO; constant <= Net.ONE; constant++) {
      String port = child.supplyPort(constant);
      if (port != null) {
        connect(constant, port, identifier);
      }
    }
  }

  private void writePrimitive(int id, Primitive primitive) throws IOException {
    Cell cell = netlist.cell(id);
    String name =
        cell instanceof Structure.Storage
            ? names.claim(netlist.origin(id).registerName())
            : names.numbered("g");
    String identifier = declare(name, symbols.of(primitive), "");
    for (int pin = 0; pin < primitive.inputs().size(); pin++) {
      connect(cell.inputs().get(pin), primitive.inputs().get(pin), identifier);
    }
    connect(netlist.firstNet(id), Primitive.OUTPUT, identifier);
  }

  private void connectSupply(int constant) throws IOException {
    String port = symbol.supplyPort(constant);
    if (port != null) {
      connect(constant, port, "");
    } else if (supplies.style() == EdifSupplies.Style.INSTANCE
        && nets.containsKey(supplyNodes[constant])) {
      String identifier =
          declare(names.claim(supplies.name(constant) + "_source"), symbols.supply(constant), "");
      connect(constant, Primitive.OUTPUT, identifier);
    }
  }

  private String declare(String name, EdifInterface child, String properties) throws IOException {
    String identifier = instanceIdentifiers.claim(name);
    out.write(
        "\n          (instance "
            + EdifNames.define(identifier, name)
            + " "
            + child.reference()
            + properties
            + ")");
    return identifier;
  }

  private void connect(int net, String port, String instance) {
    if (Net.isKnown(net) || wiring.hasWire(net)) {
      attach(node(net), port, instance);
    }
  }

  private void attach(Node node, String port, String instance) {
    nets.computeIfAbsent(root(node), root -> new StringBuilder())
        .append("\n            (portRef ")
        .append(port)
        .append(instance.isEmpty() ? ")" : " (instanceRef " + instance + "))");
  }

  private void writeNets() throws IOException {
    Namespace identifiers = EdifNames.newScope();
    for (Map.Entry<Node, StringBuilder> net : nets.entrySet()) {
      Node node = net.getKey();
      boolean marked = node.wire.isEmpty() && supplies.style() == EdifSupplies.Style.NET;
      out.write("\n          (net " + EdifNames.define(identifiers.claim(node.name), node.name));
      out.write(
          " (joined"
              + net.getValue()
              + ")"
              + (marked ? EdifCells.property(node.position) : "")
              + ")");
    }
  }

  private Node node(int net) {
    return Net.isKnown(net) ? supplyNodes[net] : node(wiring.bit(net));
  }

  private static Node node(Wire.Bit bit) {
    String wire = bit.wire().name();
    return new Node(
        wire, bit.position(), bit.wire().range() == null ? wire : wire + "[" + bit.index() + "]");
  }

  private Node root(Node node) {
    Node current = node;
    for (Node next = merged.get(current); next != null; next = merged.get(current)) {
      current = next;
    }
    return current;
  }
}
