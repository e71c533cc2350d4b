package synth.equiv.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import synth.equiv.model.StateElement;

/**
 * Completes a correspondence from behaviour alone. Bits that names have paired stay paired, in the
 * polarity that simulation suggests, and a {@link StatePartition} finds places for the others.
 */
public final class FunctionalMatch {
  private final Pairing pairing;
  private final List<StateLink> links;
  private final List<ReencodedMachine> machines;

  private FunctionalMatch(Pairing pairing, Correspondence start) {
    this.pairing = pairing;
    links = new ArrayList<>(start.links());
    machines = start.machines();
  }

  /** Keeps the machines of {@code start}, and one link to each bit of the candidate. */
  public static Correspondence complete(Pairing pairing, Correspondence start) {
    return new FunctionalMatch(pairing, start).run();
  }

  private Correspondence run() {
    BitSet taken = keepDirectLinks();
    PolarityVote phases = new PolarityVote(pairing);
    List<StateLink> voted = phases.withVotedPolarity(links);
    links.clear();
    links.addAll(voted);
    BitSet unplaced = Liveness.of(pairing.reference());
    for (int state = 0; state < links.size(); state++) {
      unplaced.set(state, unplaced.get(state) && links.get(state).equals(StateLink.FREE));
    }
    if (!unplaced.isEmpty()) {
      Miter miter = new Miter(pairing, new Correspondence(links, machines));
      StatePartition partition =
          new StatePartition(
              miter.aig(), members(miter, phases.sampleState(links), taken, unplaced));
      partition.settle();
      partition.constants().forEach(member -> place(member, StateLink.constant(false)));
      for (List<PartitionMember> members : partition.classes()) {
        members.subList(1, members.size()).forEach(member -> place(member, members.get(0).self()));
      }
    }
    return new Correspondence(List.copyOf(links), machines);
  }

  private BitSet keepDirectLinks() {
    BitSet taken = new BitSet();
    for (int state = 0; state < links.size(); state++) {
      StateLink link = links.get(state);
      if (link.kind() == StateLink.Kind.CANDIDATE && !taken.get(link.index())) {
        taken.set(link.index());
      } else if (link.kind() != StateLink.Kind.MACHINE) {
        links.set(state, StateLink.FREE);
      }
    }
    return taken;
  }

  private List<PartitionMember> members(Miter miter, BitSet ones, BitSet taken, BitSet unplaced) {
    List<StateElement> candidates = pairing.candidate().states();
    BitSet eligible = Liveness.of(pairing.candidate());
    machines.forEach(machine -> machine.newBits().forEach(eligible::clear));
    List<PartitionMember> members = new ArrayList<>();
    for (int state : eligible.stream().toArray()) {
      members.add(
          new PartitionMember(
                  StateLink.candidate(state),
                  miter.candidateState(state),
                  miter.candidateControls(state),
                  taken.get(state))
              .invertedIf(ones.get(state)));
    }
    for (int state : unplaced.stream().toArray()) {
      members.add(
          new PartitionMember(
                  StateLink.reference(state),
                  miter.referenceState(state),
                  miter.referenceControls(state),
                  false)
              .invertedIf(ones.get(candidates.size() + state)));
    }
    return members;
  }

  private void place(PartitionMember member, StateLink value) {
    links.set(member.self().index(), value.invertedIf(member.self().inverted()));
  }
}
