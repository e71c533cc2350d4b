package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.math.BigInteger;
import java.util.BitSet;
import synth.logic.aig.Aig;

/**
 * The variables that both sides of an identity share: nodes of the graph under proof. A variable
 * has the polarity in which its node is first read, which keeps the bounds of products tight.
 */
final class Leaves {
  private final BitSet shared;
  private final Int2IntOpenHashMap literals = new Int2IntOpenHashMap();

  /** Rewriting stops at the given nodes, which the logic of both sides computes. */
  Leaves(BitSet shared) {
    this.shared = shared;
  }

  boolean isShared(int literal) {
    return shared.get(Aig.node(literal));
  }

  /** A literal of the graph under proof, whose variable is its node. */
  Polynomial valueOf(int literal, int width) {
    Polynomial value = new Polynomial(width);
    int node = Aig.node(literal);
    boolean complemented =
        literal != (node == 0 ? Aig.FALSE : literals.computeIfAbsent(node, key -> literal));
    if (complemented) {
      value.add(Monomial.ONE, BigInteger.ONE);
    }
    if (node != 0) {
      value.add(Monomial.of(node), complemented ? BigInteger.ONE.negate() : BigInteger.ONE);
    }
    return value;
  }
}
