package synth.techmap.netlist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.Pin;
import synth.liberty.reader.GenericLibrary;

class ClockGateTest {
  private final Library library = GenericLibrary.load();

  @Test
  void theGateAndItsPinsAreFoundByFunction() {
    ClockGate gate = ClockGate.find(library, "").orElseThrow();
    assertEquals(Pin.Role.GATE_CLOCK, gate.clock().role());
    assertEquals(Pin.Role.GATE_ENABLE, gate.enable().role());
  }

  @Test
  void aPlainLatchIsNoGate() {
    assertTrue(
        ClockGate.find(library.withDontUse(cell -> cell.has(LibraryCell.Mark.CLOCK_GATE), true), "")
            .isEmpty());
  }
}
