package synth.gateopt.tune.edit;

import synth.techmap.gates.QuickMath;

/**
 * What time is worth, in area. The price of one more ns is {@code perTime} as things stand, and
 * grows e-fold with each {@code stiffness} ns that the design gets later.
 *
 * @param width the width of the timer's smoothing
 * @param violation the cost of exceeding a design rule by its whole amount
 */
public record Price(double perTime, double stiffness, double width, double violation) {
  /** The cost of the lateness at which all paths together have some weight. */
  double ofWeight(double weight) {
    // The factor keeps the usual weights away from the seam that the logarithm has at 1.
    double later = width * (QuickMath.log(weight * 1.3) - QuickMath.log(1.3));
    return perTime * stiffness * (QuickMath.exp(later / stiffness) - 1);
  }
}
