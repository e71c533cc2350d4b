package synth.equiv.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Location;
import synth.equiv.engine.FaninCone;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Liveness;
import synth.equiv.match.Pairing;
import synth.equiv.match.ReencodedMachine;
import synth.equiv.match.StateLink;
import synth.equiv.model.Model;
import synth.equiv.model.NameIndex;
import synth.equiv.model.StateElement;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.hint.StateEncoding;

/**
 * Guesses, without a guide, which registers have been re-encoded: those whose namesakes go their
 * own way in a run from reset or differ in number, or else all that have no counterpart. The run
 * supplies the first codes.
 */
public final class EncodingGuess {
  private static final int CYCLES = 46;
  private static final int MAX_BITS = 128;

  private final Pairing pairing;
  private final List<StateLink> links;

  /** The stored bits of either design after each step that follows the reset. */
  private final List<List<TernaryWord>> referenceRun = new ArrayList<>();

  private final List<List<TernaryWord>> candidateRun = new ArrayList<>();
  private final BitSet spareCandidates;
  private final List<ReencodedMachine> machines = new ArrayList<>();

  private EncodingGuess(Pairing pairing, List<StateLink> links) {
    this.pairing = pairing;
    this.links = new ArrayList<>(links);
    spareCandidates = new Correspondence(links, List.of()).unmatchedIn(pairing.candidate());
  }

  /** The links by name, with machines in place of some; there may be none. */
  public static Correspondence of(Pairing pairing, List<StateLink> byName) {
    EncodingGuess guess = new EncodingGuess(pairing, byName);
    guess.simulate();
    guess.findMachines();
    return new Correspondence(List.copyOf(guess.links), guess.machines);
  }

  private void simulate() {
    List<StateLink> none = links.stream().map(link -> StateLink.FREE).toList();
    Cosimulation.Sequence sequence =
        new TestSequences(pairing, none, ClocksAndResets.of(pairing), 0).randomRun(CYCLES);
    Cosimulation replay = new Cosimulation(pairing, none, sequence);
    for (int step = 0; step < sequence.steps().size(); step++) {
      replay.apply(sequence.steps().get(step));
      if (step + 1 >= sequence.resetSteps()) {
        referenceRun.add(
            IntStream.range(0, links.size()).mapToObj(replay.reference::state).toList());
        candidateRun.add(
            IntStream.range(0, sequence.candidateStart().size())
                .mapToObj(replay.candidate::state)
                .toList());
      }
    }
  }

  private void findMachines() {
    Map<String, List<Integer>> signals = new LinkedHashMap<>();
    List<StateElement> states = pairing.reference().states();
    int[] live =
        Liveness.of(pairing.reference()).stream()
            .filter(bit -> states.get(bit).isClocked())
            .toArray();
    for (int bit : live) {
      signals.computeIfAbsent(states.get(bit).signalName(), name -> new ArrayList<>()).add(bit);
    }
    Map<String, List<Integer>> spareNamesakes = new HashMap<>();
    spareCandidates.stream()
        .forEach(
            bit ->
                signalKeys(pairing.candidate().states().get(bit))
                    .forEach(
                        key ->
                            spareNamesakes
                                .computeIfAbsent(key, any -> new ArrayList<>())
                                .add(bit)));
    Map<String, Set<Integer>> suspects = new LinkedHashMap<>();
    signals.forEach(
        (name, bits) -> {
          Set<Integer> namesakes = new LinkedHashSet<>();
          bits.stream()
              .map(links::get)
              .filter(link -> link.kind() == StateLink.Kind.CANDIDATE)
              .forEach(link -> namesakes.add(link.index()));
          Stream.of(name, name + "_reg")
              .forEach(
                  alias ->
                      namesakes.addAll(
                          spareNamesakes.getOrDefault(NameIndex.key(alias), List.of())));
          if (bits.stream().anyMatch(this::partsFromItsNamesake)
              || (bits.size() > 1
                  && !namesakes.isEmpty()
                  && namesakes.size() != bits.size()
                  && bits.stream().anyMatch(this::differsFromItsNamesake))) {
            suspects.put(name, namesakes);
          }
        });
    // One machine may read another, whose bits it must not take for its own.
    suspects.values().forEach(bits -> bits.forEach(spareCandidates::clear));
    suspects.forEach(
        (name, bits) ->
            addMachine(name, signals.getOrDefault(name, List.of()), withSpareFanins(bits)));
    List<Integer> unmatched =
        IntStream.of(live)
            .filter(bit -> links.get(bit).equals(StateLink.FREE) && moves(bit))
            .boxed()
            .toList();
    if (!unmatched.isEmpty() && !spareCandidates.isEmpty()) {
      addMachine(
          states.get(unmatched.get(0)).signalName(),
          unmatched,
          spareCandidates.stream().boxed().toList());
    }
  }

  private static String signal(String bitName) {
    return Origin.named(bitName, Location.NONE).signalName();
  }

  private boolean partsFromItsNamesake(int bit) {
    return differsFromItsNamesake(bit) && differs(bit, links.get(bit).invertedIf(true));
  }

  private boolean differsFromItsNamesake(int bit) {
    return differs(bit, links.get(bit));
  }

  private boolean differs(int bit, StateLink link) {
    return link.kind() == StateLink.Kind.CANDIDATE
        && IntStream.range(0, referenceRun.size())
            .anyMatch(
                step ->
                    referenceRun
                            .get(step)
                            .get(bit)
                            .violatedBy(
                                candidateRun
                                    .get(step)
                                    .get(link.index())
                                    .invertedIf(link.inverted()))
                        != 0);
  }

  /** Whether the reset gives a bit a value that it does not keep for good. */
  private boolean moves(int bit) {
    TernaryWord first = referenceRun.get(0).get(bit);
    return first.known() != 0
        && referenceRun.stream().anyMatch(step -> !step.get(bit).equals(first));
  }

  /** Some bits of the candidate, and the spare ones that they read. */
  private List<Integer> withSpareFanins(Set<Integer> named) {
    Model candidate = pairing.candidate();
    Set<Integer> bits = new LinkedHashSet<>(named);
    for (int known = 0; known < bits.size(); ) {
      known = bits.size();
      FaninCone read =
          FaninCone.of(
              candidate.aig(),
              bits.stream()
                  .mapToInt(bit -> candidate.states().get(bit).controls().next().value())
                  .toArray());
      spareCandidates.stream()
          .filter(bit -> read.contains(candidate.states().get(bit).output()))
          .forEach(bits::add);
    }
    return List.copyOf(bits);
  }

  private static Stream<String> signalKeys(StateElement state) {
    return Stream.concat(Stream.of(state.name()), state.identity().aliases().stream())
        .map(bit -> NameIndex.key(signal(bit)));
  }

  private void addMachine(String name, List<Integer> oldBits, List<Integer> newBits) {
    boolean usable =
        Math.max(oldBits.size(), newBits.size()) <= MAX_BITS
            && oldBits.stream().allMatch(bit -> referenceRun.get(0).get(bit).known() == -1)
            && newBits.stream().allMatch(bit -> pairing.candidate().states().get(bit).isClocked())
            && machines.stream()
                .flatMap(other -> other.newBits().stream())
                .noneMatch(newBits::contains);
    Set<StateEncoding.Codes> codes = new LinkedHashSet<>();
    for (int step = 0; usable && step < referenceRun.size(); step++) {
      for (int lane = 0; lane < Long.SIZE; lane++) {
        codes.add(
            new StateEncoding.Codes(
                code(referenceRun.get(step), oldBits, lane),
                code(candidateRun.get(step), newBits, lane)));
      }
    }
    codes.removeIf(pair -> !pair.oldCode().isKnown() || !pair.newCode().isKnown());
    ReencodedMachine machine = new ReencodedMachine(name, oldBits, newBits, List.copyOf(codes));
    if (machine.isPlausible()) {
      oldBits.forEach(bit -> links.set(bit, StateLink.MACHINE));
      newBits.forEach(spareCandidates::clear);
      machines.add(machine);
    }
  }

  private static Value code(List<TernaryWord> values, List<Integer> bits, int lane) {
    return Value.generate(bits.size(), bit -> "01x".indexOf(values.get(bits.get(bit)).digit(lane)));
  }
}
