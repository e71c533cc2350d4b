package synth.equiv.algebra;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import synth.equiv.engine.Lemmas.Equality;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Proves networks of exclusive ors equal by linear algebra, where SAT would take exponential time.
 * Two nodes are equal, up to a complement, if the same other nodes reach each of them along an odd
 * number of paths.
 */
final class XorIdentities {
  /** An identity that opens fewer gates is left to the sweeper. */
  private static final int LEAST_GATES = 7;

  private XorIdentities() {}

  /** The equalities of nodes of the {@code later} kind with nodes of the {@code earlier} kind. */
  static List<Equality> between(Aig aig, IntPredicate earlier, IntPredicate later) {
    List<Equality> equalities = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(1);
    long[] hashes = new long[aig.nodeCount()];
    Long2IntMap firstWithHash = new Long2IntOpenHashMap();
    for (int node = 1; node < hashes.length; node++) {
      if (!Aigs.isXor(aig, node)) {
        hashes[node] = random.nextLong();
        continue;
      }
      int both = Aig.node(aig.fanin0(node));
      hashes[node] = hashes[Aig.node(aig.fanin0(both))] ^ hashes[Aig.node(aig.fanin1(both))];
      if (earlier.test(node)) {
        firstWithHash.putIfAbsent(hashes[node], node);
      } else if (later.test(node) && firstWithHash.containsKey(hashes[node])) {
        prove(aig, firstWithHash.get(hashes[node]), node).ifPresent(equalities::add);
      }
    }
    return equalities;
  }

  /**
   * Replaces the highest gate in the sum of two nodes by its operands, until all have cancelled.
   */
  private static Optional<Equality> prove(Aig aig, int first, int second) {
    BitSet terms = new BitSet();
    terms.flip(first);
    terms.flip(second);
    boolean complemented = false;
    int opened = 0;
    for (int node = terms.length() - 1; node >= 0; node = terms.previousSetBit(node - 1)) {
      if (!Aigs.isXor(aig, node)) {
        return Optional.empty();
      }
      int both = Aig.node(aig.fanin0(node));
      for (int operand : new int[] {aig.fanin0(both), aig.fanin1(both)}) {
        terms.flip(Aig.node(operand));
        complemented ^= Aig.isComplemented(operand);
      }
      opened++;
    }
    return opened < LEAST_GATES
        ? Optional.empty()
        : Optional.of(new Equality(Aig.literal(first), Aig.literal(second, complemented)));
  }
}
