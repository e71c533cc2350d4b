package synth.equiv.match;

import synth.equiv.model.StateElement;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/**
 * A stored bit in a {@link StatePartition}, in the polarity that is 0 in the sample state.
 *
 * @param self the link that leads to this bit in this polarity
 * @param output its literal in the miter
 * @param isTaken whether a name has already given it a partner
 */
record PartitionMember(
    StateLink self, int output, StateElement.Controls controls, boolean isTaken) {
  /**
   * What a bit does under 64 patterns. Its next value is 0 wherever it is ignored or overridden.
   */
  record Response(boolean isClocked, long clock, long clear, long preset, long next) {}

  boolean isCandidate() {
    return self.kind() == StateLink.Kind.CANDIDATE;
  }

  Response respond(Simulation simulation, long ignored) {
    long clear = simulation.value(controls.clear().value());
    long preset = simulation.value(controls.preset().value());
    long next = simulation.value(controls.next().value()) & ~clear & ~preset & ~ignored;
    return new Response(
        controls.isClocked(), simulation.value(controls.clock().value()), clear, preset, next);
  }

  /** The patterns under which its next value is X. */
  long freedom(Simulation simulation) {
    return simulation.value(controls.next().unknown());
  }

  boolean staysZero(Simulation simulation, long ignored) {
    Response response = respond(simulation, ignored | freedom(simulation));
    return response.preset() == 0 && (response.next() == 0 || controls.isFrozen());
  }

  PartitionMember invertedIf(boolean inverted) {
    return inverted
        ? new PartitionMember(
            self.invertedIf(true), Aig.not(output), controls.invertedIf(true), isTaken)
        : this;
  }
}
