package synth.techmap.gates;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;
import static synth.timing.RiseFall.slot;

/**
 * A gate's delay as a straight line in its load. Slew needs no state of its own: what a slow output
 * costs the next gate is charged to the gate that causes it.
 *
 * @param capacitances of each input
 * @param intrinsics the delay at no load, for each input and each edge of the output
 * @param slopes the delay for each unit of load, for each edge of the output
 * @param positive a mask of the inputs whose rise can make the output rise
 * @param negative a mask of the inputs whose rise can make it fall
 */
public record GateTiming(
    double[] capacitances, double[] intrinsics, double[] slopes, int positive, int negative) {

  public double intrinsic(int input, int outputEdge) {
    return intrinsics[slot(input, outputEdge)];
  }

  /** Whether an edge at an input can cause the same edge at the output. */
  public boolean isPositiveIn(int input) {
    return ((positive >> input) & 1) != 0;
  }

  /** Whether it can cause the opposite edge. */
  public boolean isNegativeIn(int input) {
    return ((negative >> input) & 1) != 0;
  }

  int inputCount() {
    return capacitances.length;
  }

  public double meanSlope() {
    return (slopes[RISE] + slopes[FALL]) / 2;
  }

  public double meanIntrinsic(int input) {
    return (intrinsic(input, RISE) + intrinsic(input, FALL)) / 2;
  }
}
