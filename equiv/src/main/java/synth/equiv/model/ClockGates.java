package synth.equiv.model;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.Predicate;
import synth.logic.aig.Aig;

/**
 * Reads a gated clock as an enable. If a latch is open exactly while a clock is low, then the AND
 * of the two rises exactly when the clock rises while the latch's data is 1.
 */
public final class ClockGates {
  private final Aig aig;
  private final Int2ObjectMap<StateElement> latches = new Int2ObjectOpenHashMap<>();

  private ClockGates(Model model, Predicate<StateElement> isGate) {
    aig = model.aig();
    for (StateElement state : model.states()) {
      if (state.kind() == StateElement.Kind.LATCH && isGate.test(state)) {
        latches.put(Aig.node(state.output()), state);
      }
    }
  }

  /** The model with enables in place of the gates whose latches pass the test. */
  public static Model asEnables(Model model, Predicate<StateElement> isGate) {
    ClockGates gates = new ClockGates(model, isGate);
    return model.withStates(model.states().stream().map(gates::ungate).toList());
  }

  private StateElement ungate(StateElement state) {
    StateElement.Controls controls = state.controls();
    int clock = Aig.node(controls.clock().value());
    if (!controls.clock().equals(Ternary.known(Aig.literal(clock, false))) || !aig.isAnd(clock)) {
      return state;
    }
    int[] fanins = {aig.fanin0(clock), aig.fanin1(clock)};
    for (int side = 0; side < 2; side++) {
      StateElement latch = latches.get(Aig.node(fanins[side]));
      Ternary ungated = Ternary.known(fanins[1 - side]);
      if (latch != null && latch.controls().enable().equals(ungated.not())) {
        Ternary passes = latch.controls().data().invertedIf(Aig.isComplemented(fanins[side]));
        StateElement.Controls enabled =
            new StateElement.Controls(
                true,
                ungated,
                controls.enable().and(aig, passes),
                controls.data(),
                passes.choose(aig, controls.next(), Ternary.known(state.output())),
                controls.clear(),
                controls.preset());
        return ungate(state.withLogic(state.output(), enabled));
      }
    }
    return state;
  }
}
