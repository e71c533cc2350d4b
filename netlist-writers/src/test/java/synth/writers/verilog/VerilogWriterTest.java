package synth.writers.verilog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Location;
import synth.ir.Circuit;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Port.Direction;
import synth.ir.Range;
import synth.ir.Structure;
import synth.ir.Structure.Instance.Pin;
import synth.ir.Value;
import synth.ir.annotation.SignalName;

class VerilogWriterTest {
  private final Netlist netlist = new Netlist(Netlist.Header.module("top"));

  private Value port(String name, Direction direction, Range range) {
    return netlist.addPort(name, direction, range, false, Location.NONE).incoming();
  }

  private Value gate(String cell, String name, Value input) {
    return netlist.add(
        new Structure.Instance(cell, List.of(Pin.in("A", input), Pin.out("Y", 1))),
        Origin.named(name, Location.NONE));
  }

  private String written() throws IOException {
    StringWriter out = new StringWriter();
    VerilogWriter.write(Design.of(netlist.compact()), out);
    return out.toString();
  }

  @Test
  void gatesDrivePortsDirectlyAndOnlyPortsAreAssigned() throws IOException {
    Value a = port("a", Direction.INPUT, new Range(0, 1));
    port("output", Direction.OUTPUT, new Range(3, 1));
    Value inner = gate("INV", "core.q_reg[1]", a.slice(0, 1));
    netlist.annotate(new SignalName("g1", null, inner));
    Value y = gate("INV", "", inner);
    netlist.drivePort(1, Value.of(y.get(0), y.get(0), a.get(1)));
    assertEquals(
        """
        module top (a, \\output );
          input [0:1] a;
          output [3:1] \\output ;
          wire g1;

          INV \\core.q_reg[1]  (.A(a[1]), .Y(g1));
          INV g2 (.A(g1), .Y(\\output [1]));
          assign \\output [2] = \\output [1];
          assign \\output [3] = a[0];
        endmodule
        """,
        written());
  }

  @Test
  void driversOfAnInoutShareItsWire() throws IOException {
    Value a = port("a", Direction.INPUT, null);
    port("pad", Direction.INOUT, null);
    Value drivers = gate("TBUF", "t1", a).append(gate("TBUF", "t2", a));
    netlist.drivePort(
        1, netlist.add(new Structure.Bus(Structure.Bus.Resolution.WIRE, drivers), Origin.NONE));
    String text = written();
    assertTrue(text.contains("t1 (.A(a), .Y(pad))") && text.contains("t2 (.A(a), .Y(pad))"), text);
    assertTrue(!text.contains("assign") && !text.contains("wire"), text);
  }

  @Test
  void genericCellsKeepTheirWords() throws IOException {
    Value a = port("a", Direction.INPUT, Range.ofWidth(4));
    port("q", Direction.OUTPUT, null);
    Circuit circuit = new Circuit(netlist);
    Value sum = circuit.sum(a, a.reverse());
    netlist.drivePort(
        1,
        netlist.add(
            new Structure.Register(a.get(0), Net.ONE, sum.msb(), a.get(1), Net.ZERO, Net.X),
            Origin.named("q", Location.NONE)));
    String text = written();
    assertTrue(text.contains("{a[0], a[1], a[2], a[3]}") && text.contains(" + "), text);
    assertTrue(
        text.contains(
            "always @(posedge a[0] or posedge a[1]) if (a[1]) q <= 1'b0; else q <= n1[3];"),
        text);
  }

  @Test
  void namesCannotBreakOutOfAnIdentifier() {
    assertEquals("\\a_b;_x/_y_ ", VerilogNames.identifier("a b;`x/*y\n"));
  }
}
