package synth.tests.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static synth.tests.mapping.SmallLibraries.gate;
import static synth.tests.mapping.SmallLibraries.library;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.liberty.reader.LibertyReader;
import synth.techmap.gates.Gate;
import synth.techmap.gates.GateLibrary;

class GatePriceTest {
  @Test
  void aWideGateIsNeverCheaperThanEveryTwoInputGate() {
    String text = library(gate("OAI", 1, "A B C", "!((A|B)&C)"));
    GateLibrary gates = new GateLibrary(LibertyReader.parse("small.lib", text, new Diagnostics()));
    assertEquals(
        List.of(2.2),
        gates.gates().stream().filter(gate -> gate.inputCount() == 3).map(Gate::area).toList());
  }
}
