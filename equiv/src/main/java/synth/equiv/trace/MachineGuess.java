package synth.equiv.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Location;
import synth.equiv.engine.Cone;
import synth.equiv.match.Correspondence;
import synth.equiv.match.Link;
import synth.equiv.match.Liveness;
import synth.equiv.match.Machine;
import synth.equiv.match.Pairing;
import synth.equiv.model.Model;
import synth.equiv.model.Names;
import synth.equiv.model.StateBit;
import synth.ir.Origin;
import synth.ir.Value;
import synth.ir.annotation.StateEncoding;

/**
 * Guesses, without a guide, which registers have been re-encoded: those whose namesakes go their
 * own way in a run from reset, or else all that have no counterpart. The run supplies the first
 * codes.
 */
public final class MachineGuess {
  private static final int CYCLES = 40;
  private static final int MAX_BITS = 128;

  private final Pairing pairing;
  private final List<Link> links;

  /** The stored bits of either design after each step that follows the reset. */
  private final List<List<Lanes>> referenceRun = new ArrayList<>();

  private final List<List<Lanes>> candidateRun = new ArrayList<>();
  private final BitSet spareCandidates;
  private final List<Machine> machines = new ArrayList<>();

  private MachineGuess(Pairing pairing, List<Link> links) {
    this.pairing = pairing;
    this.links = new ArrayList<>(links);
    spareCandidates = Liveness.of(pairing.candidate());
    links.stream()
        .filter(link -> link.kind() == Link.Kind.CANDIDATE)
        .forEach(link -> spareCandidates.clear(link.index()));
  }

  /** The links by name, with machines in place of some; there may be none. */
  public static Correspondence of(Pairing pairing, List<Link> byName) {
    MachineGuess guess = new MachineGuess(pairing, byName);
    guess.simulate();
    guess.findMachines();
    return new Correspondence(List.copyOf(guess.links), guess.machines);
  }

  private void simulate() {
    List<Link> none = links.stream().map(link -> Link.FREE).toList();
    Replay.Script script = new Scripts(pairing, none, ControlPorts.of(pairing)).randomRun(CYCLES);
    Replay replay = new Replay(pairing, none, script);
    for (int step = 0; step < script.steps().size(); step++) {
      replay.apply(script.steps().get(step));
      if (step + 1 >= script.blindSteps()) {
        referenceRun.add(
            IntStream.range(0, links.size()).mapToObj(replay.reference::state).toList());
        candidateRun.add(
            IntStream.range(0, script.candidateStart().size())
                .mapToObj(replay.candidate::state)
                .toList());
      }
    }
  }

  private void findMachines() {
    Map<String, List<Integer>> signals = new LinkedHashMap<>();
    List<StateBit> states = pairing.reference().states();
    int[] live =
        Liveness.of(pairing.reference()).stream()
            .filter(bit -> states.get(bit).isClocked())
            .toArray();
    for (int bit : live) {
      signals.computeIfAbsent(signal(states.get(bit).name()), name -> new ArrayList<>()).add(bit);
    }
    signals.forEach(
        (name, bits) -> {
          if (bits.stream().anyMatch(this::partsFromItsNamesake)) {
            addMachine(name, bits, namesakes(name, bits));
          }
        });
    List<Integer> orphans =
        IntStream.of(live)
            .filter(bit -> links.get(bit).equals(Link.FREE) && moves(bit))
            .boxed()
            .toList();
    if (!orphans.isEmpty() && !spareCandidates.isEmpty()) {
      addMachine(
          signal(states.get(orphans.get(0)).name()),
          orphans,
          spareCandidates.stream().boxed().toList());
    }
  }

  private static String signal(String bitName) {
    return Origin.named(bitName, Location.NONE).signalName();
  }

  private boolean partsFromItsNamesake(int bit) {
    Link link = links.get(bit);
    long agrees = 0;
    long differs = 0;
    for (int step = 0; step < referenceRun.size() && link.kind() == Link.Kind.CANDIDATE; step++) {
      Lanes theirs = candidateRun.get(step).get(link.index());
      differs |= referenceRun.get(step).get(bit).brokenBy(theirs);
      agrees |= referenceRun.get(step).get(bit).brokenBy(theirs.invertedIf(true));
    }
    return agrees != 0 && differs != 0;
  }

  /** Whether the reset gives a bit a value that it does not keep for good. */
  private boolean moves(int bit) {
    Lanes first = referenceRun.get(0).get(bit);
    return first.known() != 0
        && referenceRun.stream().anyMatch(step -> !step.get(bit).equals(first));
  }

  /** The bits named like a signal, and the spare ones that they read. */
  private List<Integer> namesakes(String name, List<Integer> oldBits) {
    Model candidate = pairing.candidate();
    Set<Integer> bits = new LinkedHashSet<>();
    oldBits.stream()
        .map(links::get)
        .filter(link -> link.kind() == Link.Kind.CANDIDATE)
        .forEach(link -> bits.add(link.index()));
    spareCandidates.stream()
        .filter(bit -> isCalled(candidate.states().get(bit), name))
        .forEach(bits::add);
    for (int known = 0; known < bits.size(); ) {
      known = bits.size();
      Cone read =
          Cone.of(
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

  private static boolean isCalled(StateBit state, String name) {
    return Stream.concat(Stream.of(state.name()), state.identity().aliases().stream())
        .map(bit -> Names.key(signal(bit)))
        .anyMatch(key -> key.equals(Names.key(name)) || key.equals(Names.key(name + "_reg")));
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
    Machine machine = new Machine(name, oldBits, newBits, List.copyOf(codes));
    if (machine.isPlausible()) {
      oldBits.forEach(bit -> links.set(bit, Link.MACHINE));
      newBits.forEach(spareCandidates::clear);
      machines.add(machine);
    }
  }

  private static Value code(List<Lanes> values, List<Integer> bits, int lane) {
    return Value.generate(bits.size(), bit -> "01x".indexOf(values.get(bits.get(bit)).digit(lane)));
  }
}
