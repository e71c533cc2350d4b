package synth.gateopt;

import java.util.Arrays;
import java.util.stream.Collectors;
import synth.base.Location;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.timing.GateNetwork;

/** Builds a small network of the generic library's cells by hand, and lists it as text. */
public final class SmallNetwork {
  private final Library library;
  private final Netlist netlist = new Netlist(Netlist.Header.module("top"));

  public SmallNetwork(Library library) {
    this.library = library;
  }

  public int input(String name) {
    return netlist
        .addPort(name, Port.Direction.INPUT, null, false, Location.NONE)
        .incoming()
        .get(0);
  }

  public void output(String name, int net) {
    netlist.addPort(name, Port.Direction.OUTPUT, null, false, Location.NONE);
    netlist.drivePort(netlist.ports().size() - 1, Value.of(net));
  }

  /** Adds a cell, and returns its first output. */
  public int gate(String cell, int... inputs) {
    return gate(Origin.NONE, cell, inputs);
  }

  public int gate(Origin origin, String cell, int... inputs) {
    return netlist
        .add(CellBehaviour.instance(library.cell(cell).orElseThrow(), Value.of(inputs)), origin)
        .get(0);
  }

  public static Origin register(String name) {
    return Origin.of(ObjectId.register(InstancePath.TOP, name), Location.NONE).asRegisterCell();
  }

  public void name(String name, int net) {
    netlist.annotate(new SignalName(name, null, Value.of(net)));
  }

  public GateNetwork build() {
    return GateNetwork.of(netlist, library);
  }

  /** What drives an output port, as nested cells: {@code INV_X1.Y(NAND2_X1.Y(a, b))}. */
  public static String expression(GateNetwork network, String port) {
    return expression(
        network,
        network.ports().stream()
            .filter(each -> each.name().equals(port))
            .findFirst()
            .orElseThrow()
            .outgoing()
            .get(0));
  }

  private static String expression(GateNetwork network, int net) {
    int gate = network.driver(net);
    if (gate == GateNetwork.NONE) {
      return String.valueOf(net);
    }
    if (!network.isCell(gate)) {
      return network.origin(gate).name();
    }
    LibraryCell cell = network.cell(gate);
    return cell.name()
        + "."
        + cell.outputs().get(network.outputOf(net)).name()
        + Arrays.stream(network.inputs(gate))
            .mapToObj(input -> expression(network, input))
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
