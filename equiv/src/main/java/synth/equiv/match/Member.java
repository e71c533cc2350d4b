package synth.equiv.match;

import synth.equiv.model.StateBit;
import synth.logic.aig.Aig;
import synth.logic.aig.Simulation;

/**
 * A stored bit in a {@link Partition}, in the polarity that is 0 in the sample state.
 *
 * @param self the link that leads to this bit in this polarity
 * @param output its literal in the product
 * @param isTaken whether a name has already given it a partner
 */
record Member(Link self, int output, StateBit.Controls controls, boolean isTaken) {
  /** What a bit does under 64 patterns. Its next value is 0 wherever it is X or overridden. */
  record Response(boolean isClocked, long clock, long clear, long preset, long next) {}

  boolean isCandidate() {
    return self.kind() == Link.Kind.CANDIDATE;
  }

  Response respond(Simulation simulation) {
    long clear = simulation.value(controls.clear().value());
    long preset = simulation.value(controls.preset().value());
    long next = simulation.value(controls.next().value()) & ~clear & ~preset & ~freedom(simulation);
    return new Response(
        controls.isClocked(), simulation.value(controls.clock().value()), clear, preset, next);
  }

  long freedom(Simulation simulation) {
    return simulation.value(controls.next().unknown());
  }

  /** Whether this bit may behave as another one has. */
  boolean accepts(Response other, Simulation simulation) {
    long next = other.next() & ~freedom(simulation);
    return respond(simulation)
        .equals(
            new Response(other.isClocked(), other.clock(), other.clear(), other.preset(), next));
  }

  boolean staysZero(Simulation simulation) {
    Response response = respond(simulation);
    return response.preset() == 0 && (response.next() == 0 || controls.isFrozen());
  }

  Member invertedIf(boolean inverted) {
    return inverted
        ? new Member(self.invertedIf(true), Aig.not(output), controls.invertedIf(true), isTaken)
        : this;
  }
}
