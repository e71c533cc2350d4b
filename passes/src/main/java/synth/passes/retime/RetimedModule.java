package synth.passes.retime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.SignalName;
import synth.ir.annotation.hint.BeforeRetiming;
import synth.ir.annotation.hint.RetimedLogic;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.format.NetlistText;

/** Puts a retimed circuit back into its shell, names its new registers, and records the moves. */
final class RetimedModule {
  private static final String SUFFIX = "_retimed";

  private final Set<String> signals = new HashSet<>();

  /** The names of the registers that the module has, or once had. */
  private final Set<String> bits = new HashSet<>();

  private final Map<String, Integer> counts = new HashMap<>();

  private RetimedModule(MovableLogic logic) {
    Netlist shell = logic.shell();
    shell.ports().forEach(port -> signals.add(port.name()));
    shell.annotations(SignalName.class).forEach(signal -> signals.add(signal.name()));
    for (int id = 0; id < shell.cellCount(); id++) {
      bits.add(shell.origin(id).storedBit().name());
    }
    shell.annotations(RegisterFate.class).forEach(fate -> bits.add(fate.name()));
    logic.circuit().flipFlops().forEach(flipFlop -> bits.add(flipFlop.origin().name()));
  }

  static Netlist build(MovableLogic logic, RegisterPlacement placement, int[] lags) {
    SequentialCircuit before = logic.circuit();
    SequentialCircuit after = placement.build(new RetimedModule(logic)::namedAfter);
    List<Integer> gateLags =
        Arrays.stream(lags).skip(before.firstGate()).limit(before.gateCount()).boxed().toList();
    RetimedLogic moves = new RetimedLogic(logic.inputs(), logic.outputs(), before, after, gateLags);
    Netlist hint = logic.shell().copy();
    hint.removeAnnotations(SignalName.class);
    hint.removeAnnotations(BeforeRetiming.class);
    hint.annotate(moves);

    Netlist module = logic.shell().copy();
    Value stored = moves.build(after, module);
    Map<ObjectId, Integer> nets = new HashMap<>();
    for (int bit = 0; bit < stored.width(); bit++) {
      nets.put(after.flipFlops().get(bit).origin().id(), stored.get(bit));
    }
    for (int bit = 0; bit < logic.stored().width(); bit++) {
      ObjectId register = before.flipFlops().get(bit).origin().id();
      Integer net = nets.get(register);
      if (net == null) {
        module.annotate(RegisterFate.retimed(register));
      } else {
        module.replace(logic.stored().get(bit), net);
      }
    }
    module.annotate(new BeforeRetiming(NetlistText.of(Design.of(hint))));
    return module.compact();
  }

  /** The next bit of {@code sum_retimed}, for a register that came from {@code sum}. */
  private Origin namedAfter(Origin model) {
    String signal = model.signalName();
    while (!signal.endsWith(SUFFIX) || signals.contains(signal)) {
      signal += SUFFIX;
    }
    String name;
    do {
      name = signal + "[" + (counts.merge(signal, 1, Integer::sum) - 1) + "]";
    } while (bits.contains(name));
    return model.withName(name).identifiedAs(ObjectId.Kind.REGISTER);
  }
}
