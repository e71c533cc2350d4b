package synth.equiv.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Sweeps the logic above some cut points, with free inputs in their place. Neither simulation nor
 * SAT can steer a product to the rare values that tell the gates of a normaliser apart, but both
 * can steer an input. Nodes that are equal for all values of the cut points are equal.
 */
final class CutPointSweep {
  private static final int ABSENT = -1;

  private CutPointSweep() {}

  /** The equalities found in the cones of some roots; see {@link MiterSweeper#sweep}. */
  static List<Lemmas.Equality> run(
      Aig aig,
      int[] roots,
      BitSet cut,
      BitSet awaited,
      Assumption assumption,
      SatEngine.Limits limits,
      int[] circuits) {
    BitSet needed = new BitSet();
    Arrays.stream(roots).forEach(root -> needed.set(Aig.node(root)));
    for (int node = needed.length() - 1; node > 0; node = needed.previousSetBit(node - 1)) {
      if (aig.isAnd(node) && !cut.get(node)) {
        needed.set(Aig.node(aig.fanin0(node)));
        needed.set(Aig.node(aig.fanin1(node)));
      }
    }
    if (!needed.intersects(cut)) {
      return List.of();
    }
    addIdleReaders(aig, cut, needed);
    Aig above = new Aig();
    int[] images = Aigs.copyInputs(aig, above);
    int[] gates = needed.stream().filter(aig::isAnd).toArray();
    Arrays.stream(gates).filter(cut::get).forEach(gate -> images[gate] = above.addInput());
    Assumption assumed = assumption.copy(aig, above);
    int[] circuitsAbove = new int[above.nodeCount() + gates.length];
    BitSet awaitedAbove = new BitSet();
    for (int gate : gates) {
      if (!cut.get(gate)) {
        images[gate] = Aigs.copyAnd(aig, gate, images, above);
        circuitsAbove[Aig.node(images[gate])] = circuits[gate];
        awaitedAbove.set(Aig.node(images[gate]), awaited.get(gate));
      }
    }
    MiterSweeper sweeper =
        new MiterSweeper(above, assumed, limits, 0, new ArrayList<>(), stimulus -> false);
    int[] swept = sweeper.sweep(awaitedAbove, new BitSet(), circuitsAbove);
    int[] origins = new int[sweeper.target().nodeCount()];
    Arrays.fill(origins, ABSENT);
    needed.set(0);
    List<Lemmas.Equality> equalities = new ArrayList<>();
    for (int node : needed.stream().toArray()) {
      int image = Aigs.image(swept, images[node]);
      int literal = Aig.literal(node, Aig.isComplemented(image));
      if (origins[Aig.node(image)] == ABSENT) {
        origins[Aig.node(image)] = literal;
      } else {
        equalities.add(new Lemmas.Equality(origins[Aig.node(image)], literal));
      }
    }
    return equalities;
  }

  /** Hinted gates above the cut that no root reads are there to be merged with. */
  private static void addIdleReaders(Aig aig, BitSet cut, BitSet needed) {
    BitSet above = (BitSet) cut.clone();
    for (int node = cut.nextSetBit(0); node < aig.nodeCount(); node++) {
      if (aig.isAnd(node)) {
        int first = Aig.node(aig.fanin0(node));
        int second = Aig.node(aig.fanin1(node));
        if (needed.get(first) && needed.get(second) && (above.get(first) || above.get(second))) {
          above.set(node);
          needed.set(node);
        }
      }
    }
  }
}
