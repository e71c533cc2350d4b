package synth.gateopt.tune.remap;

import java.util.ArrayList;
import java.util.List;
import synth.logic.truth.Truth6;

/**
 * The ways to write a function as the AND or XOR of two simpler ones: bi-decompositions, in which
 * each half lacks some variable, and Shannon expansions. A half either has fewer variables or has a
 * literal as a factor, and those are never expanded, so splitting again and again comes to an end.
 */
final class BiDecompositions {
  private static final int MAX_EXPANDED_VARIABLES = 4;

  /** The function is {@code left & right} or {@code left ^ right}, or the complement of that. */
  record Split(long left, long right, boolean isXor, boolean inverted) {
    static Split and(long left, long right, boolean inverted) {
      return new Split(left, right, /* isXor= */ false, inverted);
    }

    long combine(long first, long second) {
      return (isXor ? first ^ second : first & second) ^ (inverted ? -1 : 0);
    }
  }

  private final List<Split> found = new ArrayList<>();

  private BiDecompositions() {}

  static List<Split> of(long truth) {
    BiDecompositions splits = new BiDecompositions();
    int support = Truth6.support(truth);
    splits.addProducts(truth, support, false);
    splits.addProducts(~truth, support, true);
    splits.addParities(truth, support);
    if (Integer.bitCount(support) <= MAX_EXPANDED_VARIABLES && !hasLiteralFactor(truth, support)) {
      for (int rest = support; rest != 0; rest &= rest - 1) {
        splits.addExpansion(truth, Integer.numberOfTrailingZeros(rest), false);
        splits.addExpansion(~truth, Integer.numberOfTrailingZeros(rest), true);
      }
    }
    return splits.found;
  }

  private static boolean hasLiteralFactor(long truth, int support) {
    for (int rest = support; rest != 0; rest &= rest - 1) {
      int variable = Integer.numberOfTrailingZeros(rest);
      if (Truth6.normal(Truth6.cofactor0(truth, variable)) == 0
          || Truth6.normal(Truth6.cofactor1(truth, variable)) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Adds the products whose halves each lack a set of variables that cannot be made larger. */
  private void addProducts(long truth, int support, boolean inverted) {
    long[] without = new long[support + 1];
    without[0] = truth;
    for (int set = 1; set <= support; set++) {
      without[set] = Truth6.exists(without[set & (set - 1)], Integer.numberOfTrailingZeros(set));
    }
    for (int first = support; first > 0; first = (first - 1) & support) {
      int others = support & ~first;
      for (int second = others; second > 0; second = (second - 1) & others) {
        if (second < first
            && (without[first] & without[second]) == truth
            && isMaximal(without, first, second, others & ~second)) {
          add(Split.and(without[first], without[second], inverted));
        }
      }
    }
  }

  private static boolean isMaximal(long[] without, int first, int second, int shared) {
    for (int rest = shared; rest != 0; rest &= rest - 1) {
      int one = Integer.lowestOneBit(rest);
      if ((without[first | one] & without[second]) == without[0]
          || (without[first] & without[second | one]) == without[0]) {
        return false;
      }
    }
    return true;
  }

  private void addParities(long truth, int support) {
    for (int first = (support - 1) & support;
        first > (support & ~first);
        first = (first - 1) & support) {
      long left = truth;
      for (int rest = first; rest != 0; rest &= rest - 1) {
        left = Truth6.cofactor0(left, Integer.numberOfTrailingZeros(rest));
      }
      if ((Truth6.support(truth ^ left) & ~first) == 0) {
        add(new Split(left, truth ^ left, /* isXor= */ true, /* inverted= */ false));
      }
    }
  }

  /**
   * Adds {@code (x | low) & (!x | high)}, without a literal that a unate function does not need.
   */
  private void addExpansion(long truth, int variable, boolean inverted) {
    long literal = Truth6.variable(variable);
    long low = Truth6.cofactor0(truth, variable);
    long high = Truth6.cofactor1(truth, variable);
    if ((low & ~high) == 0) {
      add(Split.and(literal | simplified(low, high), high, inverted));
    } else if ((high & ~low) == 0) {
      add(Split.and(low, ~literal | simplified(high, low), inverted));
    } else {
      add(Split.and(literal | low, ~literal | high, inverted));
    }
  }

  /** A function of fewer variables, if there is one that agrees wherever {@code care} holds. */
  private static long simplified(long truth, long care) {
    long on = truth & care;
    long off = ~truth & care;
    long result = truth;
    for (int variable = 0; variable < Truth6.VARIABLES; variable++) {
      if (Truth6.dependsOn(result, variable)
          && (Truth6.exists(on, variable) & Truth6.exists(off, variable)) == 0) {
        on = Truth6.exists(on, variable);
        off = Truth6.exists(off, variable);
        result = on;
      }
    }
    return result;
  }

  private void add(Split split) {
    for (Split other : found) {
      boolean sameHalves =
          (other.left == split.left && other.right == split.right)
              || (other.left == split.right && other.right == split.left);
      if (sameHalves && other.isXor == split.isXor) {
        return;
      }
    }
    found.add(split);
  }
}
