package synth.techmap.netlist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.ir.annotation.SignalName;
import synth.ir.format.NetlistText;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.liberty.reader.LibertyReader;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.passes.datapath.Style;
import synth.passes.lower.LogicModule;
import synth.passes.lower.Lowering;
import synth.passes.optimize.SubjectGraph;
import synth.techmap.gates.GateLibrary;
import synth.techmap.storage.CellPinTiming;
import synth.techmap.storage.StorageCells;
import synth.timing.GateNetwork;
import synth.timing.constraints.Constraints;

class TechnologyMappingTest {
  private static final Library GENERIC = GenericLibrary.load();

  private static GateNetwork map(Library library, String module) {
    PassContext context = PassContext.of(Objective.of(Goal.AREA));
    GateLibrary gates = new GateLibrary(library);
    StorageCells storage = new StorageCells(gates);
    LogicModule lowered =
        Lowering.lower(
            NetlistText.parse(module).compact(), Lowering.Options.plain(Style.SMALL), context);
    TechnologyMapping.Options options =
        new TechnologyMapping.Options(/* cuts= */ 8, /* timesDraft= */ false);
    return new TechnologyMapping(
            gates, new CellPinTiming(gates, storage), new Constraints(), options)
        .run(SubjectGraph.of(CellBinder.bind(lowered, gates, storage)), context);
  }

  /** All gates but the ports, sorted. */
  private static List<String> cells(GateNetwork network) {
    return IntStream.range(0, network.gateCount())
        .filter(gate -> network.isCell(gate) || network.kind(gate) == GateNetwork.Kind.OPAQUE)
        .mapToObj(gate -> network.cell(gate).name())
        .sorted()
        .toList();
  }

  private static int netNamed(GateNetwork network, String name) {
    return network.annotations(SignalName.class).stream()
        .filter(signal -> signal.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value()
        .get(0);
  }

  @Test
  void aKeptNetIsNamedAndDrivenByAProtectedGateOfItsOwn() {
    GateNetwork network =
        map(
            GENERIC,
            """
        module top
          %a = input 1 name a
          %b = input 1 name b
          %and = bitwise and %a %b
          %kept = barrier keep %and name kept
          %y = not %kept
          port output y %y
        """);
    assertEquals(List.of("AND2_X1", "INV_X1"), cells(network));
    int driver = network.driver(netNamed(network, "kept"));
    assertEquals("AND2_X1", network.cell(driver).name());
    assertFalse(network.origin(driver).mayRestructure());
  }

  @Test
  void aKeptNetWithoutLogicGetsNoGate() {
    GateNetwork network =
        map(
            GENERIC,
            """
        module top
          %a = input 1 name a
          %kept = barrier keep %a name kept
          port output y %kept
        """);
    assertEquals(List.of(), cells(network));
    assertEquals("a", network.origin(network.driver(netNamed(network, "kept"))).name());
  }

  @Test
  void theSecondOutputOfAFlipFlopServesAsAnInverter() {
    Library library =
        LibertyReader.parse(
            "t.lib",
            """
        library (t) {
          cell (NAND) { area : 1; pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A B)"; } }
          cell (FF) {
            area : 6;
            ff (IQ, IQN) { clocked_on : CK; next_state : D; }
            pin (CK, D) { direction : input; }
            pin (QN) { direction : output; function : IQN; }
            pin (Q) { direction : output; function : IQ; }
          }
        }
        """,
            new Diagnostics());
    GateNetwork network =
        map(
            library,
            """
        module top
          %clk = input 1 name clk
          %q = register %clk 1 %next 0 0 x name q
          %next = not %q
          port output y %q
        """);
    assertEquals(List.of("FF"), cells(network));
    int port = network.ports().get(1).outgoing().get(0);
    int register = network.driver(port);
    assertEquals(network.output(register, 1), port);
    assertEquals(network.output(register, 0), network.input(register, 1));
  }
}
