package synth.ir.annotation.hint;

import java.util.List;
import java.util.function.IntUnaryOperator;
import synth.ir.Annotation;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.annotation.hint.SequentialCircuit.Controls;
import synth.ir.annotation.hint.SequentialCircuit.FlipFlop;

/**
 * The logic that a module's shell lacks, before and after retiming. Both have the same gates.
 *
 * @param inputs the nets of the shell that the logic reads
 * @param outputs the wires of the shell that its first outputs drive
 * @param lags for each gate, how many flip-flops moved from its output to its inputs; negative if
 *     they moved forwards
 */
public record RetimedLogic(
    Value inputs,
    Value outputs,
    SequentialCircuit before,
    SequentialCircuit after,
    List<Integer> lags)
    implements Annotation {
  @Override
  public RetimedLogic map(IntUnaryOperator change) {
    return new RetimedLogic(inputs.map(change), outputs.map(change), before, after, lags);
  }

  /** Adds one of the two circuits to the shell, and returns the nets of its flip-flops. */
  public Value build(SequentialCircuit logic, Netlist shell) {
    Circuit circuit = new Circuit(shell);
    Value stored = circuit.wire(logic.flipFlops().size());
    Value gates = circuit.wire(logic.gateCount());
    Value signals = Value.join(List.of(Value.of(Net.ZERO), inputs, stored, gates));
    IntUnaryOperator net =
        literal ->
            literal % 2 == 0 ? signals.get(literal / 2) : circuit.not(signals.get(literal / 2));
    IntUnaryOperator fanin = pin -> net.applyAsInt(logic.fanins().get(pin));
    IntUnaryOperator output = index -> net.applyAsInt(logic.outputs().get(index));
    for (int gate = 0; gate < gates.width(); gate++) {
      shell.replace(
          gates.get(gate), circuit.and(fanin.applyAsInt(2 * gate), fanin.applyAsInt(2 * gate + 1)));
    }
    for (int bit = 0; bit < stored.width(); bit++) {
      FlipFlop flipFlop = logic.flipFlops().get(bit);
      Controls controls = flipFlop.controls();
      int loaded =
          circuit.mux(
              output.applyAsInt(controls.enable()),
              net.applyAsInt(flipFlop.data()),
              stored.get(bit));
      int next =
          circuit.mux(
              output.applyAsInt(controls.synchronousReset()),
              Net.of(flipFlop.resets().synchronous()),
              loaded);
      int reset = output.applyAsInt(controls.asynchronousReset());
      boolean sets = flipFlop.resets().asynchronous();
      Structure.Register register =
          new Structure.Register(
              output.applyAsInt(controls.clock()),
              Net.ONE,
              next,
              sets ? Net.ZERO : reset,
              sets ? reset : Net.ZERO,
              Net.X);
      shell.replace(stored.get(bit), shell.add(register, flipFlop.origin()).get(0));
    }
    shell.replace(outputs, Value.generate(outputs.width(), output));
    return stored;
  }
}
