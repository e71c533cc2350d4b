package synth.equiv.algebra;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.math.BigInteger;
import java.util.BitSet;
import synth.equiv.model.Datapath;
import synth.logic.aig.Aig;

/**
 * The nodes of the miter at which rewriting stops, because both sides of an identity compute them.
 * Any node of the miter can be a variable. It has the polarity in which it is first read, which
 * keeps the bounds of products tight.
 */
final class CutPoints {
  private final Aig miter;
  private final BitSet nodes;
  private final Int2IntOpenHashMap literals = new Int2IntOpenHashMap();

  CutPoints(Aig miter, BitSet nodes) {
    this.miter = miter;
    this.nodes = nodes;
  }

  /** Whether a literal of the miter, which may be absent, is a constant or a cut point. */
  boolean contains(int literal) {
    return literal != Datapath.ABSENT && (literal <= Aig.TRUE || nodes.get(Aig.node(literal)));
  }

  /**
   * A literal of the miter, whose variable is its node. A gate right above the cut is the product
   * of its fanins, as the lowest bit of a product that stays shut is on the other side.
   */
  Polynomial valueOf(int literal, int width) {
    int node = Aig.node(literal);
    if (node == 0) {
      return Polynomial.constant(BigInteger.valueOf(literal), width);
    } else if (!nodes.get(node)
        && miter.isAnd(node)
        && contains(miter.fanin0(node))
        && contains(miter.fanin1(node))) {
      return valueOf(miter.fanin0(node), width)
          .times(valueOf(miter.fanin1(node), width))
          .complementIf(Aig.isComplemented(literal));
    }
    return Polynomial.literal(
        node, literal != literals.computeIfAbsent(node, key -> literal), width);
  }
}
