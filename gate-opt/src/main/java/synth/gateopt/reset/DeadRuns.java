package synth.gateopt.reset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import synth.gateopt.reset.CycleModel.Endpoint;
import synth.gateopt.reset.CycleModel.SignalId;
import synth.ir.ObjectId;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.hint.DeadValues;
import synth.logic.aig.Aig;
import synth.logic.aig.TernarySimulation;
import synth.timing.GateNetwork;

/** The runs of a simulation of gates in which a register is dead, and so may be X. */
final class DeadRuns {
  private record ControlBit(SignalId id, boolean isInverted) {}

  private record Condition(List<ControlBit> control, List<Integer> codes) {}

  private final Map<SignalId, List<Condition>> conditions = new HashMap<>();

  DeadRuns(GateNetwork network, CycleModel model) {
    List<DeadValues> hints = network.annotations(DeadValues.class);
    if (hints.isEmpty()) {
      return;
    }
    Map<String, SignalId> registers = new HashMap<>();
    model.endpoints.keySet().stream()
        .filter(key -> key.id().kind() == ObjectId.Kind.REGISTER)
        .forEach(key -> registers.put(key.id().name(), key));
    Set<String> inverted = RegisterFate.invertedBits(network.annotations(RegisterFate.class));
    for (DeadValues hint : hints) {
      List<ControlBit> control = new ArrayList<>();
      for (String name : hint.control()) {
        SignalId id = registers.get(name);
        if (id != null) {
          control.add(new ControlBit(id, inverted.contains(name)));
        }
      }
      for (DeadValues.Group group : hint.groups()) {
        for (String name : group.registers()) {
          SignalId id = registers.get(name);
          if (id != null && control.size() == hint.control().size()) {
            conditions
                .computeIfAbsent(id, absent -> new ArrayList<>())
                .add(new Condition(control, group.codes()));
          }
        }
      }
    }
  }

  boolean isEmpty() {
    return conditions.isEmpty();
  }

  /** The runs in which a bit is dead now. */
  long now(SignalId bit, CycleModel model, TernarySimulation values) {
    return runs(bit, model, values, Endpoint::stored);
  }

  /** The runs in which a bit may be dead after the clock edge. */
  long next(SignalId bit, CycleModel model, TernarySimulation values) {
    return runs(bit, model, values, Endpoint::literal);
  }

  private long runs(
      SignalId bit, CycleModel model, TernarySimulation values, ToIntFunction<Endpoint> signal) {
    long dead = 0;
    for (Condition condition : conditions.getOrDefault(bit, List.of())) {
      long[] ones = new long[condition.control.size()];
      long[] zeros = new long[ones.length];
      for (int place = 0; place < ones.length; place++) {
        ControlBit control = condition.control.get(place);
        Endpoint endpoint = Objects.requireNonNull(model.endpoints.get(control.id));
        int literal = Aig.notIf(signal.applyAsInt(endpoint), control.isInverted);
        ones[place] = values.ones(literal);
        zeros[place] = values.zeros(literal);
      }
      for (int code : condition.codes) {
        long fits = -1;
        for (int place = 0; place < ones.length; place++) {
          fits &= ~((code >> place & 1) != 0 ? zeros[place] : ones[place]);
        }
        dead |= fits;
      }
    }
    return dead;
  }
}
