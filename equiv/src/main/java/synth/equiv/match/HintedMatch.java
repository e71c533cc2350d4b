package synth.equiv.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import synth.equiv.guide.Guide;
import synth.equiv.model.StateElement;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.RegisterFate;
import synth.ir.annotation.SignalName;
import synth.ir.annotation.hint.StateEncoding;

/** Builds the correspondence that the names of the stored bits and a guide suggest. */
public final class HintedMatch {
  private final List<StateElement> references;
  private final List<StateElement> candidates;
  private final StateNames referenceNames;
  private final StateNames candidateNames;
  private final Map<String, RegisterFate> removals = new HashMap<>();
  private final Set<String> inversions = new HashSet<>();
  private final StateLink[] links;
  private final List<ReencodedMachine> machines = new ArrayList<>();
  private final BitSet inMachines = new BitSet();

  private HintedMatch(Pairing pairing, Guide guide) {
    references = pairing.reference().states();
    candidates = pairing.candidate().states();
    referenceNames = new StateNames(pairing.reference());
    candidateNames = new StateNames(pairing.candidate());
    links = new StateLink[references.size()];
    Arrays.fill(links, StateLink.FREE);
    for (RegisterFate fate : guide.registers()) {
      if (fate.kind() == RegisterFate.Kind.INVERTED) {
        inversions.add(fate.name());
      } else if (fate.kind() != RegisterFate.Kind.REENCODED
          && fate.kind() != RegisterFate.Kind.GATED) {
        removals.put(fate.name(), fate);
      }
    }
  }

  public static Correspondence of(Pairing pairing, Guide guide) {
    HintedMatch match = new HintedMatch(pairing, guide);
    guide.machines().forEach(match::addMachine);
    match.linkByName();
    if (match.inversions.isEmpty()) {
      match.invertByNet();
    }
    match.linkByNet();
    match.dropUseless(Liveness.of(pairing.reference()));
    return new Correspondence(List.of(match.links), match.machines);
  }

  private void linkByName() {
    for (int state = 0; state < links.length; state++) {
      if (links[state].kind() == StateLink.Kind.FREE) {
        setLink(state, follow(references.get(state).name()));
      }
    }
  }

  /** The net of a register that we have inverted is named as the complement of its signal. */
  private void invertByNet() {
    for (int state = 0; state < links.length; state++) {
      if (links[state].kind() == StateLink.Kind.CANDIDATE) {
        StateElement.Identity cell = candidates.get(links[state].index()).identity();
        boolean isComplement =
            cell.aliases().stream()
                .map(SignalName::complementOf)
                .anyMatch(StateNames.of(references.get(state))::contains);
        links[state] =
            links[state].invertedIf(
                isComplement && cell.pins().size() == 1 && !cell.pins().get(0).inverted());
      }
    }
  }

  /** Other tools number their cells, but keep the names of the nets. */
  private void linkByNet() {
    BitSet taken = (BitSet) inMachines.clone();
    Arrays.stream(links)
        .filter(link -> link.kind() == StateLink.Kind.CANDIDATE)
        .forEach(link -> taken.set(link.index()));
    for (int state = 0; state < links.length; state++) {
      if (links[state].kind() == StateLink.Kind.FREE) {
        Optional<Integer> found =
            candidateNames.findByNet(references.get(state)).filter(index -> !taken.get(index));
        setLink(state, found.map(StateLink::candidate).orElse(StateLink.FREE));
      }
    }
  }

  private void setLink(int state, StateLink link) {
    List<StateElement> targets = link.kind() == StateLink.Kind.CANDIDATE ? candidates : references;
    boolean fits =
        link.kind() == StateLink.Kind.CONSTANT
            || (link.kind() != StateLink.Kind.FREE
                && !link.equals(StateLink.reference(state))
                && targets.get(link.index()).isClocked() == references.get(state).isClocked());
    links[state] = fits ? link : StateLink.FREE;
  }

  /** A bit that nothing reads needs no link, and a link within the reference must end there. */
  private void dropUseless(BitSet live) {
    StateLink[] before = links.clone();
    for (int state = 0; state < links.length; state++) {
      StateLink link = before[state];
      if ((!live.get(state) && link.kind() != StateLink.Kind.MACHINE)
          || (link.kind() == StateLink.Kind.REFERENCE
              && before[link.index()].kind() != StateLink.Kind.FREE)) {
        links[state] = StateLink.FREE;
      }
    }
  }

  /** Where the guide's fates lead from a name. They may go round in a circle. */
  private StateLink follow(String start) {
    String name = start;
    boolean inverted = false;
    for (int hops = 0; hops < removals.size() && removals.containsKey(name); hops++) {
      RegisterFate fate =
          removals.getOrDefault(name, new RegisterFate(name, RegisterFate.Kind.MERGED, name));
      if (fate.other().isEmpty()) {
        return StateLink.constant(fate.kind() == RegisterFate.Kind.CONSTANT_ONE)
            .invertedIf(inverted);
      }
      inverted ^= fate.kind() == RegisterFate.Kind.MERGED_INVERTED;
      name = fate.other();
    }
    String last = name;
    return candidateNames
        .find(last)
        .map(state -> StateLink.candidate(state).invertedIf(inversions.contains(last)))
        .or(() -> referenceNames.findOwn(last).map(StateLink::reference))
        .orElse(StateLink.FREE)
        .invertedIf(inverted);
  }

  /** Later passes may have merged, inverted or removed the new bits, and so changed the codes. */
  private void addMachine(StateEncoding hint) {
    List<Integer> oldBits =
        hint.oldBits().stream()
            .flatMap(name -> referenceNames.findOwn(name).stream())
            .distinct()
            .toList();
    List<StateLink> targets = hint.newBits().stream().map(this::follow).toList();
    List<Integer> newBits =
        targets.stream()
            .filter(link -> link.kind() == StateLink.Kind.CANDIDATE)
            .map(StateLink::index)
            .distinct()
            .toList();
    List<StateEncoding.Codes> codes = new ArrayList<>();
    for (StateEncoding.Codes pair : hint.states()) {
      if (fits(pair.oldCode(), oldBits.size()) && fits(pair.newCode(), targets.size())) {
        stored(pair.newCode(), targets, newBits)
            .ifPresent(code -> codes.add(new StateEncoding.Codes(pair.oldCode(), code)));
      }
    }
    boolean usable =
        !codes.isEmpty()
            && !oldBits.isEmpty()
            && oldBits.stream()
                .allMatch(
                    bit -> links[bit].equals(StateLink.FREE) && references.get(bit).isClocked())
            && newBits.stream()
                .allMatch(bit -> !inMachines.get(bit) && candidates.get(bit).isClocked());
    if (usable) {
      oldBits.forEach(bit -> links[bit] = StateLink.MACHINE);
      newBits.forEach(inMachines::set);
      machines.add(new ReencodedMachine(hint.machine(), oldBits, newBits, codes));
    }
  }

  private static boolean fits(Value code, int width) {
    return code.width() == width && code.isKnown();
  }

  /** What the candidate's bits hold for a code, if they can hold it at all. */
  private static Optional<Value> stored(Value code, List<StateLink> targets, List<Integer> bits) {
    int[] stored = Value.filled(Net.X, bits.size()).toArray();
    for (int bit = 0; bit < code.width(); bit++) {
      StateLink target = targets.get(bit);
      int value = Net.of((code.get(bit) == Net.ONE) != target.inverted());
      if (target.kind() == StateLink.Kind.CONSTANT && value != Net.ZERO) {
        return Optional.empty();
      } else if (target.kind() == StateLink.Kind.CANDIDATE) {
        int position = bits.indexOf(target.index());
        if (stored[position] != Net.X && stored[position] != value) {
          return Optional.empty();
        }
        stored[position] = value;
      }
    }
    return Optional.of(Value.of(stored));
  }
}
