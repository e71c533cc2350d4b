package synth.timing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork.Kind;

/**
 * A {@link GateNetwork} as plain data, with the numbers of its gates, pins and nets, on which the
 * order of later moves depends.
 *
 * @param outline a netlist with the same net numbers, which holds the ports, the annotations and
 *     the cells that are not of the library
 * @param readers the pins that read each net, in order
 */
public record NetworkImage(
    Netlist outline,
    List<Gate> gates,
    int pinCount,
    List<List<Integer>> readers,
    List<Integer> keptNets) {
  /**
   * One gate.
   *
   * @param cell the name of its library cell, or empty
   * @param outlineCell the number of its cell in the outline, or -1
   */
  public record Gate(
      Kind kind,
      String cell,
      int outlineCell,
      Origin origin,
      int firstPin,
      int inputs,
      int outputs) {}

  public static NetworkImage of(GateNetwork network) {
    IrModule module = network.module;
    Netlist outline = new Netlist(module.header);
    List<Gate> gates = new ArrayList<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      boolean hasIrCell = network.kind(gate) != Kind.REMOVED && module.cells.containsKey(gate);
      int outputs = network.outputCount(gate);
      gates.add(
          new Gate(
              network.kind(gate),
              network.isCell(gate) ? network.cell(gate).name() : "",
              hasIrCell ? outline.cellCount() : GateNetwork.NONE,
              network.origin(gate),
              network.pin(gate, 0),
              network.inputCount(gate),
              outputs));
      if (hasIrCell) {
        outline.add(module.cells.get(gate), module.inputOrigins.getOrDefault(gate, Origin.NONE));
      } else if (outline.netCount() < network.output(gate, 0) + outputs) {
        outline.add(new Structure.Wire(outputs), Origin.NONE);
      }
    }
    module.ports.forEach(outline::addPort);
    network.storedAnnotations(net -> net).forEach(outline::annotate);
    return new NetworkImage(
        outline,
        gates,
        network.pinCount(),
        IntStream.range(0, network.netCount())
            .<List<Integer>>mapToObj(net -> IntArrayList.wrap(network.readers(net)))
            .toList(),
        IntStream.range(0, network.netCount()).filter(network::isKept).boxed().toList());
  }

  /** The network, with every number as it was. */
  public GateNetwork restore(Library library) {
    IrModule module = new IrModule(outline.header(), outline.ports());
    GateNetwork network = new GateNetwork(module);
    network.reservePins(pinCount);
    for (Gate each : gates) {
      LibraryCell cell = library.cell(each.cell).orElse(null);
      int gate = network.allocate(each.kind, cell, each.origin, /* inputs= */ 0, each.outputs);
      network.assignPins(gate, each.firstPin, each.inputs);
      if (each.outlineCell != GateNetwork.NONE) {
        module.cells.put(gate, outline.cell(each.outlineCell));
        if (each.kind == Kind.INPUT) {
          module.inputOrigins.put(gate, outline.origin(each.outlineCell));
        }
      }
    }
    module.numberOutputsFrom(gates.stream().map(Gate::kind).toList().indexOf(Kind.OUTPUT));
    for (int net = 0; net < network.netCount(); net++) {
      List<Integer> pins = readers.get(net);
      for (int index = pins.size() - 1; index >= 0; index--) {
        network.connect(pins.get(index), net);
      }
    }
    keptNets.forEach(network::keep);
    outline.annotations().forEach(network::adopt);
    return network;
  }
}
