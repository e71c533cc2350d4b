package synth.equiv.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import synth.base.Budget;
import synth.equiv.engine.Lemmas.Equality;
import synth.equiv.model.Datapath;

/**
 * The guess that two words are equal. The second may lack the lowest {@code shift} bits of the
 * first, and has all the others.
 */
record Conjecture(Side first, List<Integer> word, Side second, List<Integer> other, int shift) {
  private static final long BASE_TERMS = 30_000;

  /** A product of two words has a term for each pair of bits, and recoding multiplies that. */
  private static final long TERMS_PER_BIT_PAIR = 200;

  /** The literals that are claimed equal, in the graph under proof. */
  List<Equality> equalities() {
    return IntStream.range(0, other.size())
        .mapToObj(
            bit ->
                new Equality(
                    first.datapath().image(word.get(shift + bit)),
                    second.datapath().image(other.get(bit))))
        .filter(pair -> pair.first() != Datapath.ABSENT && pair.second() != Datapath.ABSENT)
        .filter(pair -> pair.first() != pair.second())
        .toList();
  }

  /** The literals of the graph under proof that a proof needs. */
  List<Integer> images() {
    List<Integer> images = new ArrayList<>();
    word.forEach(bit -> images.add(first.datapath().image(bit)));
    other.forEach(bit -> images.add(second.datapath().image(bit)));
    images.removeIf(image -> image == Datapath.ABSENT);
    return images;
  }

  /** Whether both words are the same polynomial, for some choice of its variables. */
  boolean prove() {
    BitSet shared = first.imagesBelow(word);
    shared.and(second.imagesBelow(other));
    return Stream.of(Rewriting.Reach.values()).anyMatch(reach -> prove(new Leaves(shared), reach));
  }

  private boolean prove(Leaves leaves, Rewriting.Reach reach) {
    int width = word.size();
    Budget budget = new Budget(BASE_TERMS + TERMS_PER_BIT_PAIR * width * width);
    try {
      Polynomial difference =
          Rewriting.valueOf(new Rewriting.Setting(first, leaves, reach, budget), word, 0, width);
      Polynomial subtracted =
          Rewriting.valueOf(
              new Rewriting.Setting(second, leaves, reach, budget), other, shift, width);
      for (int bit = 0; bit < shift; bit++) {
        int image = first.datapath().image(word.get(bit));
        if (image == Datapath.ABSENT) {
          return false;
        }
        subtracted.add(leaves.valueOf(image, width), BigInteger.ONE.shiftLeft(bit));
      }
      return difference.sameAs(subtracted);
    } catch (Rewriting.Abandoned tooLarge) {
      return false;
    }
  }
}
