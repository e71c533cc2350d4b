package synth.logic.truth;

import synth.base.QuickMath;

/**
 * Functions of up to six variables, each in a {@code long}. Bit {@code m} is the value when the
 * variables spell {@code m}; a function of fewer variables repeats to fill the word.
 */
public final class Truth6 {
  public static final int VARIABLES = 6;

  private static final long[] PROJECTIONS = {
    0xAAAAAAAAAAAAAAAAL,
    0xCCCCCCCCCCCCCCCCL,
    0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L,
    0xFFFF0000FFFF0000L,
    0xFFFFFFFF00000000L
  };

  private Truth6() {}

  /** The function that equals one variable. */
  public static long variable(int index) {
    return PROJECTIONS[index];
  }

  /** Repeats the first {@code 2^variables} bits over the word. */
  public static long repeat(long bits, int variables) {
    long truth = bits;
    for (int index = variables; index < VARIABLES; index++) {
      truth = cofactor0(truth, index);
    }
    return truth;
  }

  /** The function with a variable fixed at 0. */
  public static long cofactor0(long truth, int variable) {
    long half = truth & ~PROJECTIONS[variable];
    return half | half << (1 << variable);
  }

  /** The function with a variable fixed at 1. */
  public static long cofactor1(long truth, int variable) {
    long half = truth & PROJECTIONS[variable];
    return half | half >>> (1 << variable);
  }

  public static boolean dependsOn(long truth, int variable) {
    return ((truth ^ truth >>> (1 << variable)) & ~PROJECTIONS[variable]) != 0;
  }

  /** Whether raising a variable makes the function rise in some places and fall in others. */
  public static boolean isBinate(long truth, int variable) {
    long low = truth & ~PROJECTIONS[variable];
    long high = (truth & PROJECTIONS[variable]) >>> (1 << variable);
    return (low & ~high) != 0 && (high & ~low) != 0;
  }

  /** A mask of the variables that the function depends on. */
  public static int support(long truth) {
    int mask = 0;
    for (int variable = 0; variable < VARIABLES; variable++) {
      mask |= dependsOn(truth, variable) ? 1 << variable : 0;
    }
    return mask;
  }

  /** The function with a variable complemented. */
  public static long flip(long truth, int variable) {
    int shift = 1 << variable;
    return (truth & PROJECTIONS[variable]) >>> shift | (truth & ~PROJECTIONS[variable]) << shift;
  }

  /** The function with two variables exchanged. */
  public static long swap(long truth, int first, int second) {
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    int shift = (1 << high) - (1 << low);
    long moved = (truth ^ truth >>> shift) & PROJECTIONS[low] & ~PROJECTIONS[high];
    return truth ^ moved ^ moved << shift;
  }

  /** Moves the first variables, in order, to the positions that are set in {@code mask}. */
  public static long spread(long truth, int mask) {
    long result = truth;
    int rest = mask;
    for (int variable = Integer.bitCount(mask) - 1; variable >= 0; variable--) {
      int position = 31 - Integer.numberOfLeadingZeros(rest);
      if (position == variable) {
        break;
      }
      result = swap(result, variable, position);
      rest ^= 1 << position;
    }
    return result;
  }

  /** Undoes {@link #spread}, for a function that depends only on the variables in {@code mask}. */
  public static long gather(long truth, int mask) {
    long result = truth;
    int variable = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      if ((rest >> variable & 1) == 0) {
        result = swap(result, variable, QuickMath.lowestBit(rest));
      }
      variable++;
    }
    return result;
  }

  /** The one of a function and its complement that is 0 when all variables are. */
  public static long normal(long truth) {
    return truth ^ -(truth & 1);
  }

  /** The function of the first {@code count} variables, with those replaced by {@code inputs}. */
  public static long compose(long function, long[] inputs, int count) {
    if (function == 0 || function == -1) {
      return function;
    }
    int last = count - 1;
    long low = cofactor0(function, last);
    long high = cofactor1(function, last);
    long whenLow = compose(low, inputs, last);
    if (low == high) {
      return whenLow;
    }
    long whenHigh = high == ~low ? ~whenLow : compose(high, inputs, last);
    return (whenLow & ~inputs[last]) | (whenHigh & inputs[last]);
  }

  /** The function that is 1 wherever some value of a variable makes this one 1. */
  public static long exists(long truth, int variable) {
    return cofactor0(truth, variable) | cofactor1(truth, variable);
  }

  public static int supportSize(long truth) {
    return Integer.bitCount(support(truth));
  }
}
