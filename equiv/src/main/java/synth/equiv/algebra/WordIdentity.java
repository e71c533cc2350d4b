package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import synth.equiv.engine.Lemmas.Equality;
import synth.logic.aig.Aig;

/**
 * The claim that two words are equal, which holds if they are the same polynomial. The second may
 * lack the lowest {@code shift} bits of the first, and has all the others. Every bit of both still
 * has its literal in the miter.
 */
record WordIdentity(
    DatapathView first, List<Integer> word, DatapathView second, List<Integer> other, int shift) {
  private static final int MOST_CUTS = 5;

  /** The pairs of the miter's literals that are claimed equal, and are not yet one. */
  List<Equality> equalities() {
    return IntStream.range(0, other.size())
        .mapToObj(
            bit -> new Equality(first.image(word.get(shift + bit)), second.image(other.get(bit))))
        .filter(pair -> pair.first() != pair.second())
        .toList();
  }

  /** The nodes of the miter that both words depend on. */
  BitSet sharedNodes() {
    BitSet shared = first.imagesBelow(word);
    shared.and(second.imagesBelow(other));
    return shared;
  }

  /**
   * How many nodes of both datapaths stand for shared ones. It also grows where a merge shares no
   * new node, as when an isolated operand becomes the operand itself.
   */
  long cutPointCount(BitSet shared) {
    return first.countBelow(word, shared) + second.countBelow(other, shared);
  }

  /** Whether both words are the same polynomial, over some of their {@link #sharedNodes}. */
  boolean prove(Aig miter, BitSet shared) {
    return proveOver(miter, shared) || proveBelowSums(miter, shared);
  }

  private boolean proveOver(Aig miter, BitSet nodes) {
    try {
      return proveOverSubset(miter, nodes);
    } catch (BackwardRewriting.TooLarge abandoned) {
      return false;
    }
  }

  /**
   * That a sum cannot overflow, or is the negative of another, may follow only from the operands of
   * its operands.
   */
  private boolean proveBelowSums(Aig miter, BitSet shared) {
    BitSet lower = first.controlAndOperandImages(word);
    lower.and(shared);
    return !lower.equals(shared) && proveOver(miter, lower);
  }

  /**
   * Some nodes are shared by accident, as the low bit of a product is with a partial product. They
   * are left over in the difference, and the next attempt goes past them.
   */
  private boolean proveOverSubset(Aig miter, BitSet shared) {
    BitSet cut = (BitSet) shared.clone();
    for (int attempt = 0; attempt < MOST_CUTS; attempt++) {
      Polynomial difference = difference(new CutPoints(miter, cut));
      if (difference.isZero()) {
        return true;
      }
      BitSet left = difference.variables();
      BitSet dependent = dependentAmong(miter, left);
      BitSet opened = dependent.intersects(cut) ? dependent : left;
      if (opened.stream().noneMatch(node -> cut.get(node) && miter.isAnd(node))) {
        return false;
      }
      cut.andNot(opened);
    }
    return false;
  }

  private Polynomial difference(CutPoints cut) {
    int width = word.size();
    List<Integer> low = word.subList(0, shift);
    Polynomial difference = BackwardRewriting.valueOf(first, cut, word, width);
    List<Integer> shifted = new ArrayList<>(other);
    low.forEach(bit -> shifted.add(0, Aig.FALSE));
    difference.add(BackwardRewriting.valueOf(second, cut, shifted, width), BigInteger.ONE.negate());
    for (int bit = 0; bit < shift; bit++) {
      difference.add(
          cut.valueOf(first.image(low.get(bit)), width), BigInteger.ONE.shiftLeft(bit).negate());
    }
    return difference;
  }

  /** The nodes that have another of them in their cone. */
  private static BitSet dependentAmong(Aig miter, BitSet nodes) {
    BitSet reached = (BitSet) nodes.clone();
    BitSet dependent = new BitSet();
    for (int node = nodes.nextSetBit(0) + 1; node < nodes.length(); node++) {
      if (miter.isAnd(node)
          && (reached.get(Aig.node(miter.fanin0(node)))
              || reached.get(Aig.node(miter.fanin1(node))))) {
        reached.set(node);
        dependent.set(node, nodes.get(node));
      }
    }
    return dependent;
  }
}
