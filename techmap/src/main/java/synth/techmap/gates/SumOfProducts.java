package synth.techmap.gates;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.base.QuickMath;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;

/**
 * A gate's function in a form that simulates quickly.
 *
 * @param cubes for each product, a mask of its literals, in which an input takes the place of an
 *     {@link Aig}'s node
 * @param inversion all ones if the sum is complemented, else 0
 */
public record SumOfProducts(int[] cubes, long inversion) {
  /** A cover by primes of the function or of its complement, whichever has fewer. */
  static SumOfProducts of(long truth) {
    int[] plain = primes(truth);
    int[] complemented = primes(~truth);
    return plain.length <= complemented.length
        ? new SumOfProducts(plain, 0)
        : new SumOfProducts(complemented, -1);
  }

  /** The output for 64 assignments, given a word for each input. */
  public long evaluate(long[] inputs) {
    long sum = 0;
    for (int cube : cubes) {
      long product = -1;
      for (int rest = cube; rest != 0; rest &= rest - 1) {
        int literal = QuickMath.lowestBit(rest);
        product &= inputs[Aig.node(literal)] ^ Aig.complementMask(literal);
      }
      sum |= product;
    }
    return sum ^ inversion;
  }

  private static int[] primes(long truth) {
    IntArrayList cubes = new IntArrayList();
    for (long uncovered = truth; uncovered != 0; ) {
      int minterm = QuickMath.lowestBit(uncovered);
      long covered = 1L << minterm;
      int cube = 0;
      for (int input = 0; input < Gate.MAX_INPUTS; input++) {
        long wider = covered | Truth6.flip(covered, input);
        if ((wider & ~truth) == 0) {
          covered = wider;
        } else {
          cube |= 1 << Aig.literal(input, ((minterm >> input) & 1) == 0);
        }
      }
      cubes.add(cube);
      uncovered &= ~covered;
    }
    return cubes.toIntArray();
  }
}
