package synth.gateopt.tune.remap;

import synth.logic.truth.Truth6;

/** Small operations on truth tables of up to six variables. */
final class TruthOperations {
  private TruthOperations() {}

  /** The one of a function and its complement that is 0 when all variables are. */
  static long normal(long truth) {
    return truth ^ -(truth & 1);
  }

  /** The function of the first {@code count} variables, with those replaced by {@code inputs}. */
  static long compose(long function, long[] inputs, int count) {
    if (function == 0 || function == -1) {
      return function;
    }
    int last = count - 1;
    long low = Truth6.cofactor0(function, last);
    long high = Truth6.cofactor1(function, last);
    long whenLow = compose(low, inputs, last);
    if (low == high) {
      return whenLow;
    }
    long whenHigh = high == ~low ? ~whenLow : compose(high, inputs, last);
    return (whenLow & ~inputs[last]) | (whenHigh & inputs[last]);
  }

  static long exists(long truth, int variable) {
    return Truth6.cofactor0(truth, variable) | Truth6.cofactor1(truth, variable);
  }

  static int supportSize(long truth) {
    return Integer.bitCount(Truth6.support(truth));
  }
}
