package synth.ir.annotation.hint;

import java.util.List;
import synth.ir.Origin;

/**
 * Two-input AND gates and the flip-flops among them, as retiming sees a module.
 *
 * <p>Signal 0 is the constant 0. The inputs come next, then the flip-flops, and then the gates. A
 * literal is twice a signal, plus one for its complement.
 *
 * @param fanins two literals for each gate
 * @param outputs literals
 */
public record SequentialCircuit(
    int inputCount, List<FlipFlop> flipFlops, List<Integer> fanins, List<Integer> outputs) {
  /**
   * A register class: the outputs, by index, that control its flip-flops. Each is active high, and
   * has priority over those before it.
   */
  public record Controls(int clock, int enable, int synchronousReset, int asynchronousReset) {}

  /** What the two resets load. */
  public record ResetValues(boolean synchronous, boolean asynchronous) {
    public ResetValues invertedIf(boolean inverted) {
      return new ResetValues(synchronous != inverted, asynchronous != inverted);
    }
  }

  /** One stored bit, which loads the literal {@code data}. */
  public record FlipFlop(Origin origin, Controls controls, int data, ResetValues resets) {}

  public int firstFlipFlop() {
    return 1 + inputCount;
  }

  public int firstGate() {
    return firstFlipFlop() + flipFlops.size();
  }

  public int gateCount() {
    return fanins.size() / 2;
  }

  public boolean isFlipFlop(int signal) {
    return signal >= firstFlipFlop() && signal < firstGate();
  }

  public FlipFlop flipFlop(int signal) {
    return flipFlops.get(signal - firstFlipFlop());
  }

  /** Whether a control is anything but the constant 0. */
  public boolean isUsed(int control) {
    return outputs.get(control) != 0;
  }

  /** The values as a flip-flop of a class shows them: false for a reset that it lacks. */
  public ResetValues significant(Controls controls, ResetValues values) {
    return new ResetValues(
        values.synchronous && isUsed(controls.synchronousReset),
        values.asynchronous && isUsed(controls.asynchronousReset));
  }
}
