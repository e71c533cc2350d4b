package synth.gateopt.reset;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.gateopt.SmallNetwork;
import synth.liberty.Library;
import synth.liberty.reader.GenericLibrary;
import synth.passes.Goal;
import synth.passes.Objective;
import synth.passes.PassContext;
import synth.techmap.gates.GateLibrary;
import synth.timing.GateNetwork;

class UnknownRepairTest {
  private static final Library LIBRARY = GenericLibrary.load();

  @Test
  void eachCopyOfAGateIsRepairedOnce() {
    SmallNetwork source = new SmallNetwork(LIBRARY);
    int cleared = source.gate("AND2_X1", source.input("a"), source.input("run"));
    SmallNetwork mapped = new SmallNetwork(LIBRARY);
    int a = mapped.input("a");
    int whileStopped = mapped.gate("AND2_X1", a, mapped.gate("INV_X1", mapped.input("run")));
    for (String port : List.of("x", "y")) {
      source.output(port, cleared);
      mapped.output(port, mapped.gate("XOR2_X1", a, whileStopped));
    }
    UnknownRepair repair =
        new UnknownRepair(
            source.build().toNetlist(),
            /* isTop= */ false,
            new GateLibrary(LIBRARY),
            /* parts= */ 1);
    GateNetwork cloned = mapped.build();
    assertEquals(2, repair.pessimisticEndpoints(cloned));

    GateNetwork repaired = repair.run(cloned, PassContext.of(Objective.of(Goal.AREA)));

    assertEquals(0, repair.pessimisticEndpoints(repaired));
    assertTrue(repaired.cellCount() <= cloned.cellCount() + 2, repaired.cellCount() + " cells");
  }
}
