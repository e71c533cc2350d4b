package synth.equiv.match;

import java.util.BitSet;
import java.util.List;
import synth.equiv.engine.FaninCone;
import synth.equiv.model.Model;
import synth.equiv.model.StateElement;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.logic.aig.Aig;

/**
 * Finds the stored bits of a model that can affect what leaves it or its shared wires, in any
 * number of cycles.
 */
public final class Liveness {
  private Liveness() {}

  public static BitSet of(Model model) {
    Aig aig = model.aig();
    int[] stateOfInput = new int[aig.inputCount()];
    for (int state = 0; state < model.states().size(); state++) {
      stateOfInput[model.inputIndex(model.states().get(state).output())] = state + 1;
    }
    FaninCone cone = FaninCone.of(aig);
    for (Terminal.Sink sink : model.sinks()) {
      add(cone, aig, List.of(sink.value(), sink.driven()));
    }
    add(cone, aig, model.wires().stream().map(Model.SharedWire::contention).toList());
    BitSet live = new BitSet();
    // The list of inputs grows as their controls are added.
    for (int at = 0; at < cone.inputs().size(); at++) {
      int state = stateOfInput[aig.inputIndex(cone.inputs().getInt(at))] - 1;
      if (state >= 0) {
        live.set(state);
        StateElement bit = model.states().get(state);
        add(cone, aig, bit.controls().signals());
      }
    }
    return live;
  }

  private static void add(FaninCone cone, Aig aig, List<Ternary> signals) {
    for (Ternary signal : signals) {
      cone.add(aig, signal.value());
      cone.add(aig, signal.unknown());
    }
  }
}
