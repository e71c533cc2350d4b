package synth.gateopt.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.gateopt.SmallNetwork;
import synth.ir.Net;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.reader.GenericLibrary;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

class TieCellsTest {
  private static final Library GENERIC = GenericLibrary.load();

  private final Diagnostics diagnostics = new Diagnostics();

  private GateNetwork tied(Predicate<LibraryCell> missing) {
    Library library = GENERIC.withDontUse(missing, true);
    SmallNetwork small = new SmallNetwork(library);
    small.output("x", Net.ZERO);
    small.output("y", small.gate("NAND2_X1", Net.ONE, Net.ZERO));
    return new TieCells(new GateLibrary(library))
        .run(
            small.build(),
            new PassContext(Objective.of(Goal.AREA), Workers.SINGLE, diagnostics, step -> true));
  }

  @Test
  void eachLevelGetsOneCell() {
    GateNetwork network = tied(cell -> false);
    assertEquals("NAND2_X1.Y(TIEHI.Y(), TIELO.Y())", SmallNetwork.expression(network, "y"));
    assertEquals(3, network.cellCount());
  }

  @Test
  void theOtherTieAndAnInverterStandInForOneThatTheUserBans() {
    assertEquals(
        "INV_X1.Y(TIEHI.Y())",
        SmallNetwork.expression(tied(cell -> cell.name().equals("TIELO")), "x"));
  }

  @Test
  void withNeitherTieConstantsStayAndAreWarnedOf() {
    assertEquals("0", SmallNetwork.expression(tied(cell -> cell.inputs().isEmpty()), "x"));
    assertEquals("no-tie-cell", diagnostics.all().get(0).name());
  }
}
