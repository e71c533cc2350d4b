package synth.equiv.model;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import synth.base.Location;
import synth.logic.aig.Aig;
import synth.logic.aig.Aigs;

/**
 * Logic in which sums are still whole: their result bits are inputs of {@code gates}.
 *
 * @param words the results of arithmetic operators, and of multiplexers that choose among them
 * @param operations the arithmetic operators, as messages name them
 * @param literals for each node of {@code gates}, the literal with its value in another graph, or
 *     {@link #ABSENT}
 * @param unknowns for each node, the literal in that graph which says that it is X
 * @param opaque the ANDs whose literal is not the AND of their fanins' literals, since an X was
 *     chosen
 */
public record Datapath(
    Aig gates,
    List<Sum> sums,
    List<List<Integer>> words,
    List<Multiplexer> multiplexers,
    List<Operation> operations,
    Images literals,
    Images unknowns,
    BitSet opaque) {
  public static final int ABSENT = -1;

  /**
   * The fact that {@code result}, a run of input nodes, is the sum of the products modulo 2^width.
   */
  public record Sum(List<Integer> result, List<Product> products) {}

  /** Two unsigned words multiplied, shifted left, and added or subtracted. */
  public record Product(List<Integer> left, List<Integer> right, int shift, boolean negated) {
    public static Product of(List<Integer> word, int shift, boolean negated) {
      return new Product(word, List.of(Aig.TRUE), shift, negated);
    }

    /** The factor that the shift and the sign amount to. */
    public BigInteger weight() {
      return (negated ? BigInteger.ONE.negate() : BigInteger.ONE).shiftLeft(shift);
    }
  }

  /**
   * The run of gates, without {@code endNode}, that a multiplexer of words has added.
   *
   * @param options the words of which the result is always one; none if that is not known
   */
  public record Multiplexer(
      int firstNode, int endNode, List<Integer> result, List<List<Integer>> options) {}

  /**
   * An operator of the source, such as a multiplier, and the number of its gates.
   *
   * @param isArray whether it is an array multiplier, whose gates come just before its result
   */
  public record Operation(
      String noun, Location location, int gates, boolean isArray, List<Integer> result) {}

  /** Gives the literal of a node. */
  @FunctionalInterface
  public interface Images {
    int of(int node);
  }

  /** The literal in the other graph that has the value of a literal of {@code gates}. */
  public int image(int literal) {
    int image = literals.of(Aig.node(literal));
    return image == ABSENT ? ABSENT : image ^ (literal & 1);
  }

  /** The same logic, once the other graph has been copied. Nodes left behind have no image. */
  public Datapath copied(int[] images) {
    return new Datapath(
        gates,
        sums,
        words,
        multiplexers,
        operations,
        copied(literals, images),
        copied(unknowns, images),
        opaque);
  }

  private static Images copied(Images old, int[] images) {
    return node -> follow(images, old.of(node));
  }

  /** The image of a literal in a copy of its graph. Either may be {@link #ABSENT}. */
  public static int follow(int[] images, int literal) {
    boolean absent = literal == ABSENT || images[Aig.node(literal)] == ABSENT;
    return absent ? ABSENT : Aigs.image(images, literal);
  }
}
