package synth.techmap.gates;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.liberty.reader.LibertyReader;

class GatePriceTest {
  private static final String LIBRARY =
      """
      library (small) {
        cell (INV) { area : 1;
          pin (A) { direction : input; }
          pin (Y) { direction : output; function : "!A"; } }
        cell (NAND) { area : 2;
          pin (A, B) { direction : input; }
          pin (Y) { direction : output; function : "!(A&B)"; } }
        cell (OAI) { area : 1;
          pin (A, B, C) { direction : input; }
          pin (Y) { direction : output; function : "!((A|B)&C)"; } }
      }
      """;

  @Test
  void aWideGateIsNeverCheaperThanEveryTwoInputGate() {
    GateLibrary gates =
        new GateLibrary(LibertyReader.parse("small.lib", LIBRARY, new Diagnostics()));
    assertEquals(
        List.of(2.2),
        gates.gates().stream().filter(gate -> gate.inputCount() == 3).map(Gate::area).toList());
  }
}
