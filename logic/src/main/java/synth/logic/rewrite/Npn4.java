package synth.logic.rewrite;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import synth.logic.aig.Aig;
import synth.logic.truth.Truth6;

/**
 * Sorts the functions of four variables into the 222 classes that are equal up to the order and
 * phase of their inputs and the phase of their output. A match says how a class's representative,
 * its lowest truth table, is wired to give a function.
 */
final class Npn4 {
  static final int VARIABLES = 4;

  /** A match packs a literal for each input, the output's phase, and then the class. */
  private static final int LITERAL_BITS = 3;

  private static final int PHASE_SHIFT = VARIABLES * LITERAL_BITS;
  private static final int IDENTITY =
      2 << LITERAL_BITS | 4 << (2 * LITERAL_BITS) | 6 << (3 * LITERAL_BITS);
  private static final int ALL_ONES = 0xFFFF;

  private final int[] matches = new int[ALL_ONES + 1];
  private final IntArrayList representatives = new IntArrayList();

  /**
   * Spreads out from each representative by flipping the first variable and swapping neighbours.
   */
  Npn4() {
    IntArrayList pending = new IntArrayList();
    for (int start = 0; start <= ALL_ONES / 2; start++) {
      if (matches[start] == 0) {
        reach(start, IDENTITY | representatives.size() << (PHASE_SHIFT + 1), pending);
        representatives.add(start);
      }
      while (!pending.isEmpty()) {
        int truth = pending.popInt();
        int flipped = (int) Truth6.flip(truth, 0);
        if (matches[flipped] == 0) {
          reach(flipped, withFirstFlipped(matches[truth]), pending);
        }
        for (int low = 0; low + 1 < VARIABLES; low++) {
          int swapped = (int) Truth6.swap(truth, low, low + 1);
          if (matches[swapped] == 0) {
            reach(swapped, withSwapped(matches[truth], low, low + 1), pending);
          }
        }
      }
    }
  }

  int classCount() {
    return representatives.size();
  }

  long representative(int classIndex) {
    return Truth6.repeat(representatives.getInt(classIndex), VARIABLES);
  }

  int match(long truth) {
    return matches[(int) truth & ALL_ONES];
  }

  static int classOf(int match) {
    return match >> (PHASE_SHIFT + 1);
  }

  /** What feeds an input of the representative: twice a variable, plus one if complemented. */
  static int input(int match, int index) {
    return (match >> (LITERAL_BITS * index)) & 7;
  }

  static int outputPhase(int match) {
    return (match >> PHASE_SHIFT) & 1;
  }

  private void reach(int truth, int match, IntArrayList pending) {
    matches[truth ^ ALL_ONES] = match ^ (1 << PHASE_SHIFT);
    matches[truth] = match;
    pending.add(truth);
  }

  private static int withFirstFlipped(int match) {
    return rewire(match, /* first= */ 0, /* second= */ 0, /* toggle= */ 1);
  }

  private static int withSwapped(int match, int first, int second) {
    return rewire(match, first, second, Aig.literal(first) ^ Aig.literal(second));
  }

  /** Toggles bits in the literals of two variables. */
  private static int rewire(int match, int first, int second, int toggle) {
    int result = match;
    for (int index = 0; index < VARIABLES; index++) {
      int variable = Aig.node(input(match, index));
      result ^= variable == first || variable == second ? toggle << (LITERAL_BITS * index) : 0;
    }
    return result;
  }
}
