package synth.equiv.match;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.equiv.model.ClockGates;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.StateElement;
import synth.equiv.model.Subject;
import synth.equiv.model.Terminal;
import synth.equiv.model.Ternary;
import synth.liberty.Library;

/** The models of two designs, with their ports and black boxes paired. */
public record Pairing(Model reference, Model candidate, InterfaceMatch interfaces) {
  /** Models two inferred designs. A clock gate that only one of them has becomes an enable. */
  public static Pairing of(Subject reference, Subject candidate, Library library) {
    Model first = Model.of(reference, Model.Role.REFERENCE, library, Set.of());
    Model second = Model.of(candidate, Model.Role.CANDIDATE, library, loopKeys(first));
    return new Pairing(
        withoutOwnGates(first, second),
        withoutOwnGates(second, first),
        new InterfaceMatch(first, second, library));
  }

  private static Set<String> loopKeys(Model model) {
    return states(model, StateElement.Kind.LOOP)
        .map(loop -> NameIndex.key(loop.name()))
        .collect(Collectors.toSet());
  }

  /** The candidate's stored bits that cut loops of gates where the reference has no cut. */
  public IntStream candidateLoopsWithNewNames() {
    Set<String> known = loopKeys(reference);
    return IntStream.range(0, candidate.states().size())
        .filter(
            index -> {
              StateElement state = candidate.states().get(index);
              return state.kind() == StateElement.Kind.LOOP
                  && !known.contains(NameIndex.key(state.name()));
            });
  }

  private static Model withoutOwnGates(Model model, Model other) {
    Set<String> common =
        states(other, StateElement.Kind.LATCH).flatMap(Pairing::keys).collect(Collectors.toSet());
    return ClockGates.asEnables(model, latch -> keys(latch).noneMatch(common::contains));
  }

  private static Stream<StateElement> states(Model model, StateElement.Kind kind) {
    return model.states().stream().filter(state -> state.kind() == kind);
  }

  private static Stream<String> keys(StateElement state) {
    return StateNames.of(state).stream().map(NameIndex::key);
  }

  /**
   * The same with enables for the gates that both have, which a clock tree may have cloned; empty
   * if there are none.
   */
  public Optional<Pairing> withoutClockGates() {
    Model first = ClockGates.asEnables(reference, latch -> true);
    return first.states().equals(reference.states())
        ? Optional.empty()
        : Optional.of(
            new Pairing(first, ClockGates.asEnables(candidate, latch -> true), interfaces));
  }

  /** The same with another model of the candidate, which has the same sources and sinks. */
  public Pairing withCandidate(Model other) {
    return new Pairing(reference, other, interfaces);
  }

  /** The candidate's counterpart of a sink of the reference, which floats if it is left open. */
  public Terminal.Sink candidateSink(int referenceSink) {
    int index = interfaces.candidateSink(referenceSink);
    return index == InterfaceMatch.UNPAIRED
        ? new Terminal.Sink(
            reference.sinks().get(referenceSink).terminal(), Ternary.X, Ternary.ZERO)
        : candidate.sinks().get(index);
  }
}
