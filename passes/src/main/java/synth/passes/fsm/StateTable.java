package synth.passes.fsm;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Value;
import synth.logic.bdd.Bdd;

/**
 * A state machine as a table.
 *
 * @param inputs the net of each BDD variable
 * @param resetting when a synchronous reset is active
 * @param unusedCodes whose behaviour the unused codes get; null if they are free
 * @param removed the states that cannot be reached or were merged
 */
record StateTable(
    StateRegister register,
    ControlRegion region,
    Bdd bdd,
    Value inputs,
    int resetting,
    List<State> states,
    @Nullable State unusedCodes,
    List<State> removed) {
  int outputCount() {
    return region.outputs().width();
  }

  StateTable withStates(List<State> kept, List<State> gone) {
    return new StateTable(
        register,
        region,
        bdd,
        inputs,
        resetting,
        kept,
        unusedCodes == null ? null : unusedCodes.representative,
        gone);
  }

  /** The state that a reset leads to. */
  State target(StateRegister.Reset reset) {
    return Stream.concat(states.stream(), removed.stream())
        .filter(state -> state.code.equals(reset.code()))
        .findFirst()
        .orElseThrow()
        .representative;
  }
}
