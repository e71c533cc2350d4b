package synth.equiv.match;

import java.util.List;

/**
 * A guess at how the states of two designs belong together. Outside machines it leaves the
 * candidate's bits arbitrary, so each of its power-up states has a counterpart in the reference.
 *
 * @param links one for each stored bit of the reference
 */
public record Correspondence(List<StateLink> links, List<ReencodedMachine> machines) {}
