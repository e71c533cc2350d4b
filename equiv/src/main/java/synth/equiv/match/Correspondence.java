package synth.equiv.match;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import synth.equiv.model.Model;

/**
 * A guess at how the states of two designs belong together. Outside machines it leaves the
 * candidate's bits arbitrary, so each of its power-up states has a counterpart in the reference.
 *
 * @param links one for each stored bit of the reference
 */
public record Correspondence(List<StateLink> links, List<ReencodedMachine> machines) {
  /** The live bits of the candidate that no link and no machine accounts for. */
  public BitSet unmatchedIn(Model candidate) {
    BitSet bits = Liveness.of(candidate);
    bits.andNot(matched());
    return bits;
  }

  /** The bits of the candidate that links and machines account for. */
  public BitSet matched() {
    BitSet bits = new BitSet();
    links.stream()
        .filter(link -> link.kind() == StateLink.Kind.CANDIDATE)
        .forEach(link -> bits.set(link.index()));
    machines.forEach(machine -> machine.newBits().forEach(bits::set));
    return bits;
  }

  /** The names of the reference's bits whose complement the candidate stores. */
  public Set<String> invertedIn(Model reference) {
    return IntStream.range(0, links.size())
        .filter(
            state ->
                links.get(state).kind() == StateLink.Kind.CANDIDATE && links.get(state).inverted())
        .mapToObj(state -> reference.states().get(state).name())
        .collect(Collectors.toSet());
  }
}
