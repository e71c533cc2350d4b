package synth.techmap.gates;

/**
 * A gate's delay as a straight line in its load. Slew needs no state of its own: what a slow output
 * costs the next gate is charged to the gate that causes it.
 *
 * @param capacitances of each input
 * @param intrinsics the delay at no load, at index {@code 2 * input + edge}
 * @param slopes the delay for each unit of load, for each edge of the output
 * @param positive a mask of the inputs whose rise can make the output rise
 * @param negative a mask of the inputs whose rise can make it fall
 */
public record GateTiming(
    double[] capacitances, double[] intrinsics, double[] slopes, int positive, int negative) {
  public static final int RISE = 0;
  public static final int FALL = 1;

  int inputCount() {
    return capacitances.length;
  }

  public double meanSlope() {
    return (slopes[RISE] + slopes[FALL]) / 2;
  }

  public double meanIntrinsic(int input) {
    return (intrinsics[2 * input + RISE] + intrinsics[2 * input + FALL]) / 2;
  }
}
