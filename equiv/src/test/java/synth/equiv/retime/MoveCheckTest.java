package synth.equiv.retime;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import synth.ir.Net;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.hint.RetimedLogic;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.FlipFlop;
import synth.ir.annotation.hint.SequentialCircuit.ResetValues;

/** The circuits have the inputs a, b, clock and reset, and give {@code a & !b} a cycle later. */
class MoveCheckTest {
  private static final int A = 2;
  private static final int B = 4;
  private static final int CLOCK = 6;
  private static final int RESET = 8;

  /** The literals of the signals after the inputs. */
  private static final int FIRST = 10;

  private static final int SECOND = 12;
  private static final int THIRD = 14;

  private static final Controls WITH_RESET =
      new Controls(
          /* clock= */ 1, /* enable= */ 2, /* synchronousReset= */ 3, /* asynchronousReset= */ 4);
  private static final Controls WITHOUT_RESET =
      new Controls(
          /* clock= */ 1, /* enable= */ 2, /* synchronousReset= */ 3, /* asynchronousReset= */ 3);

  private static FlipFlop flipFlop(Controls controls, int data, boolean resetValue) {
    return new FlipFlop(
        Origin.NONE, controls, data, new ResetValues(/* synchronous= */ false, resetValue));
  }

  private static SequentialCircuit circuit(
      List<FlipFlop> flipFlops, List<Integer> fanins, int output) {
    return new SequentialCircuit(4, flipFlops, fanins, List.of(output, CLOCK, 1, 0, RESET));
  }

  private static SequentialCircuit beforeTheGate(Controls ofB, boolean a, boolean b) {
    return circuit(
        List.of(flipFlop(WITH_RESET, A, a), flipFlop(ofB, B, b)),
        List.of(FIRST, SECOND + 1),
        THIRD);
  }

  private static SequentialCircuit afterTheGate(Controls controls, boolean value) {
    return circuit(List.of(flipFlop(controls, SECOND, value)), List.of(A, B + 1), FIRST);
  }

  private static void verify(SequentialCircuit before, SequentialCircuit after, int lag) {
    MoveCheck.verify(
        new RetimedLogic(Value.filled(Net.ZERO, 4), Value.EMPTY, before, after, List.of(lag)));
  }

  private static void refuses(
      String why, SequentialCircuit before, SequentialCircuit after, int lag) {
    assertEquals(
        why,
        assertThrows(IllegalArgumentException.class, () -> verify(before, after, lag))
            .getMessage());
  }

  @Test
  void resetValuesMustPassTheGateInBothDirections() {
    for (int values = 0; values < 4; values++) {
      SequentialCircuit before = beforeTheGate(WITH_RESET, values % 2 == 1, values >= 2);
      SequentialCircuit right = afterTheGate(WITH_RESET, values == 1);
      SequentialCircuit wrong = afterTheGate(WITH_RESET, values != 1);
      assertDoesNotThrow(() -> verify(before, right, -1));
      assertDoesNotThrow(() -> verify(right, before, 1));
      refuses("a register has another reset value", before, wrong, -1);
      refuses("a register has another reset value", wrong, before, 1);
    }
  }

  @Test
  void classesMustAgree() {
    SequentialCircuit after = afterTheGate(WITH_RESET, false);
    refuses(
        "registers with other controls meet at a gate",
        beforeTheGate(WITHOUT_RESET, false, false),
        after,
        -1);
    refuses("a register has other controls", afterTheGate(WITHOUT_RESET, false), after, 0);
  }

  @Test
  void lagsMustExplainEveryRegister() {
    SequentialCircuit before = beforeTheGate(WITH_RESET, false, false);
    SequentialCircuit after = afterTheGate(WITH_RESET, false);
    refuses("a connection differs", before, after, 0);
    refuses("a gate has no registers to move", before, after, 1);
    refuses("a gate has no registers to move", before, after, -2);
    refuses("a connection differs", after, circuit(after.flipFlops(), List.of(A, B), FIRST), 0);
  }

  @Test
  void noRegisterMayBeClonedOrFormARing() {
    FlipFlop ofA = flipFlop(WITHOUT_RESET, A, false);
    refuses(
        "a register is cloned",
        circuit(List.of(ofA), List.of(FIRST, FIRST + 1), SECOND),
        circuit(List.of(ofA, ofA), List.of(FIRST, SECOND + 1), THIRD),
        0);
    SequentialCircuit ring =
        circuit(List.of(flipFlop(WITH_RESET, FIRST, false)), List.of(A, B), FIRST);
    refuses("registers form a ring", ring, ring, 0);
  }
}
