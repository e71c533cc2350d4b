package synth.equiv.match;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import synth.equiv.model.StateBit;

/**
 * Completes a correspondence from behaviour alone. Bits that names have paired stay paired, in the
 * polarity that simulation suggests, and a {@link Partition} finds places for the others.
 */
public final class Discovery {
  private final Pairing pairing;
  private final List<Link> links;
  private final List<Machine> machines;

  private Discovery(Pairing pairing, Correspondence start) {
    this.pairing = pairing;
    links = new ArrayList<>(start.links());
    machines = start.machines();
  }

  /** Keeps the machines of {@code start}, and one link to each bit of the candidate. */
  public static Correspondence complete(Pairing pairing, Correspondence start) {
    return new Discovery(pairing, start).run();
  }

  private Correspondence run() {
    BitSet taken = keepDirectLinks();
    Phases phases = new Phases(pairing);
    List<Link> voted = phases.withVotedPolarity(links);
    links.clear();
    links.addAll(voted);
    BitSet unplaced = Liveness.of(pairing.reference());
    for (int state = 0; state < links.size(); state++) {
      unplaced.set(state, unplaced.get(state) && links.get(state).equals(Link.FREE));
    }
    if (!unplaced.isEmpty()) {
      Product product = new Product(pairing, new Correspondence(links, machines));
      Partition partition =
          new Partition(
              product.aig(), members(product, phases.sampleState(links), taken, unplaced));
      partition.settle();
      partition.constants().forEach(member -> place(member, Link.constant(false)));
      for (List<Member> members : partition.classes()) {
        members.subList(1, members.size()).forEach(member -> place(member, members.get(0).self()));
      }
    }
    return new Correspondence(List.copyOf(links), machines);
  }

  private BitSet keepDirectLinks() {
    BitSet taken = new BitSet();
    for (int state = 0; state < links.size(); state++) {
      Link link = links.get(state);
      if (link.kind() == Link.Kind.CANDIDATE && !taken.get(link.index())) {
        taken.set(link.index());
      } else if (link.kind() != Link.Kind.MACHINE) {
        links.set(state, Link.FREE);
      }
    }
    return taken;
  }

  private List<Member> members(Product product, BitSet ones, BitSet taken, BitSet unplaced) {
    List<StateBit> candidates = pairing.candidate().states();
    BitSet eligible = Liveness.of(pairing.candidate());
    machines.forEach(machine -> machine.newBits().forEach(eligible::clear));
    List<Member> members = new ArrayList<>();
    for (int state : eligible.stream().toArray()) {
      members.add(
          new Member(
                  Link.candidate(state),
                  product.candidateState(state),
                  product.candidateControls(state),
                  taken.get(state))
              .invertedIf(ones.get(state)));
    }
    for (int state : unplaced.stream().toArray()) {
      members.add(
          new Member(
                  Link.reference(state),
                  product.referenceState(state),
                  product.referenceControls(state),
                  false)
              .invertedIf(ones.get(candidates.size() + state)));
    }
    return members;
  }

  private void place(Member member, Link value) {
    links.set(member.self().index(), value.invertedIf(member.self().inverted()));
  }
}
