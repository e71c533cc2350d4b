package synth.liberty;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure;
import synth.liberty.reader.GenericLibrary;
import synth.liberty.reader.LibertyReader;

class CellBehaviourTest {
  private static int in(Netlist netlist, String port) {
    return netlist.port(port).orElseThrow().incoming().get(0);
  }

  private static int out(Netlist netlist, String port) {
    return netlist.port(port).orElseThrow().outgoing().get(0);
  }

  private static Netlist flipFlop(String whenBoth) {
    String text =
        "library (t) { cell (F) { pin (CK, D, R, S) { direction : input; }"
            + " ff (IQ, IQN) { clocked_on : CK; next_state : D; clear : R; preset : S; "
            + whenBoth
            + " }"
            + " pin (Q) { direction : output; function : IQ; } pin (QN) { direction : output; function : IQN; } } }";
    return CellBehaviour.of(LibertyReader.parse("t.lib", text, new Diagnostics()).cells().get(0));
  }

  @Test
  void clearWinsUnlessTheLibrarySaysOtherwise() {
    Netlist plain = flipFlop("clear_preset_var1 : L; clear_preset_var2 : H;");
    assertEquals(
        new Structure.Register(
            in(plain, "CK"), Net.ONE, in(plain, "D"), in(plain, "R"), in(plain, "S"), Net.X),
        plain.driver(out(plain, "Q")));
    assertInstanceOf(Operator.Not.class, plain.driver(out(plain, "QN")));

    Netlist presetWins = flipFlop("clear_preset_var1 : H; clear_preset_var2 : H;");
    Structure.Register register = (Structure.Register) presetWins.driver(out(presetWins, "Q"));
    assertEquals(
        Operator.Gate.AND, ((Operator.Bitwise) presetWins.driver(register.clear())).gate());
    assertEquals(
        Operator.Gate.OR, ((Operator.Bitwise) presetWins.driver(out(presetWins, "QN"))).gate());
  }

  @Test
  void triStateCellBecomesADriverAndItsSignatureHasPortsAlone() {
    LibraryCell cell = GenericLibrary.load().cell("TBUF_X1").orElseThrow();
    Netlist body = CellBehaviour.of(cell);
    assertEquals(
        new Structure.TriState(in(body, "EN"), in(body, "A")), body.driver(out(body, "Y")));
    Netlist signature = CellBehaviour.signature(cell);
    assertEquals(Netlist.Kind.LIBRARY_CELL, signature.header().kind());
    assertEquals(List.of("A", "EN", "Y"), signature.ports().stream().map(Port::name).toList());
  }
}
