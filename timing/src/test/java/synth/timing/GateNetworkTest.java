package synth.timing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Location;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.SignalName;
import synth.ir.format.NetlistText;
import synth.liberty.CellBehaviour;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;

class GateNetworkTest {
  private static final Library LIBRARY = GenericLibrary.load();

  private final Netlist netlist = new Netlist(Netlist.Header.module("top"));
  private final Value in =
      netlist.addPort("in", Port.Direction.INPUT, new Range(2, 0), false, Location.NONE).incoming();
  private final int nand = add("NAND2_X1", in.get(0), in.get(1));
  private final int inverted = add("INV_X1", nand);

  private int add(String cell, int... inputs) {
    return netlist
        .add(
            CellBehaviour.instance(cell(cell), Value.of(inputs)),
            Origin.named("u" + netlist.cellCount(), Location.NONE))
        .get(0);
  }

  private static LibraryCell cell(String name) {
    return LIBRARY.cell(name).orElseThrow();
  }

  private GateNetwork withOutput(int net) {
    netlist.addPort("y", Port.Direction.OUTPUT, null, false, Location.NONE);
    netlist.drivePort(1, Value.of(net));
    netlist.annotate(new SignalName("inner", null, Value.of(nand)));
    return GateNetwork.of(netlist, LIBRARY);
  }

  @Test
  void aNetlistWithABlackBoxAndABusComesBackAsItWas() {
    Structure.Instance box =
        new Structure.Instance(
            "box",
            List.of(
                Structure.Instance.Pin.in("a", Value.of(inverted, Net.ONE)),
                Structure.Instance.Pin.out("z", 2)));
    Value outputs = netlist.add(box, Origin.named("box", Location.NONE));
    GateNetwork network =
        withOutput(
            netlist
                .add(new Structure.Bus(Structure.Bus.Resolution.WIRE, outputs), Origin.NONE)
                .get(0));
    assertEquals(GateNetwork.Kind.OPAQUE, network.kind(network.driver(outputs.get(1))));
    assertEquals(NetlistText.of(netlist.compact()), NetlistText.of(network.toNetlist()));
  }

  @Test
  void aGateKeepsItsIdentityUnderACellWithMoreInputs() {
    GateNetwork network = withOutput(inverted);
    int gate = network.driver(nand);
    network.setCell(gate, cell("NAND3_X1"), in.get(2), in.get(1), in.get(1));
    assertEquals("u1", network.origin(gate).name());
    assertEquals(
        List.of(0, 2, 1, 1),
        IntStream.of(in.get(0), in.get(1), in.get(2), nand).mapToObj(network::fanout).toList());
    assertEquals(5, network.pins().count());
    assertEquals(Value.of(in.get(2), in.get(1), in.get(1)), network.toNetlist().cell(1).inputs());
    assertThrows(
        IllegalArgumentException.class,
        () -> network.setCell(gate, cell("HA_X1"), in.get(0), in.get(1)));
  }

  @Test
  void unusedLogicGoesWithItsNamesUnlessItIsKept() {
    GateNetwork network = withOutput(in.get(2));
    GateNetwork kept = network.copy();
    kept.keep(nand);
    network.removeUnused(network.driver(inverted));
    kept.removeUnused(kept.driver(inverted));
    assertEquals(0, network.cellCount());
    assertEquals(Value.of(Net.X), network.annotations(SignalName.class).get(0).value());
    assertEquals(1, kept.cellCount());
    assertEquals(Value.of(nand), kept.annotations(SignalName.class).get(0).value());
  }

  @Test
  void aCopyIsIndependent() {
    GateNetwork network = withOutput(inverted);
    String before = NetlistText.of(network.toNetlist());
    GateNetwork saved = network.copy();
    network.moveReaders(
        inverted, network.output(network.add(cell("BUF_X1"), Origin.NONE, nand), 0));
    network.moveAnnotations(net -> Net.X);
    assertNotEquals(before, NetlistText.of(network.toNetlist()));
    assertEquals(before, NetlistText.of(saved.toNetlist()));
  }
}
