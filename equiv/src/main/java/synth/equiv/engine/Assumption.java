package synth.equiv.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * The case that a proof is confined to. Nodes may be merged if they are equal wherever it holds.
 *
 * @param example an {@linkplain SatEngine#answer answer} that makes the literal true
 */
record Assumption(int literal, IntList example) {
  static final Assumption NONE = new Assumption(Aig.TRUE, IntList.of());

  /** Copies the literal's gates as they are, since merges that assume it would make it 1. */
  Assumption copy(Aig source, Aig target) {
    if (literal == Aig.TRUE) {
      return this;
    }
    FaninCone cone = FaninCone.of(source, literal);
    int[] images = new int[source.nodeCount()];
    cone.inputs().forEach(input -> images[input] = target.input(source.inputIndex(input)));
    for (int gate : cone.gates(source)) {
      images[gate] = Aigs.copyAnd(source, gate, images, target);
    }
    return new Assumption(Aigs.image(images, literal), example);
  }
}
