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
 * @param spare whose behaviour the unused codes get; null if they are free
 * @param removed the states that cannot be reached or were merged
 */
record Machine(
    StateRegister register,
    Region region,
    Bdd bdd,
    Value inputs,
    int resetting,
    List<State> states,
    @Nullable State spare,
    List<State> removed) {
  int outputCount() {
    return region.outputs().width();
  }

  Machine withStates(List<State> kept, List<State> gone) {
    return new Machine(
        register,
        region,
        bdd,
        inputs,
        resetting,
        kept,
        spare == null ? null : spare.representative,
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
