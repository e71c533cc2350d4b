package synth.gateopt.tune;

import java.util.Arrays;

/**
 * Skips a move at places where it has lately failed. Each failure in a row lengthens the pause,
 * which ends early if the price of time there has changed much.
 */
final class Backoff {
  private static final float CHANGE = 2.5f;

  private final double pausePerFailure;
  private int[] failures = new int[0];
  private int[] pauses = new int[0];
  private float[] timePrices = new float[0];

  Backoff(double pausePerFailure) {
    this.pausePerFailure = pausePerFailure;
  }

  /** Makes room up to a place, after which several threads may each ask about other places. */
  void reserve(int place) {
    if (place >= failures.length) {
      failures = Arrays.copyOf(failures, 2 * place + 1);
      pauses = Arrays.copyOf(pauses, failures.length);
      timePrices = Arrays.copyOf(timePrices, failures.length);
    }
  }

  /** Whether to try the move now; if so it counts as failed unless {@link #succeeded} is called. */
  boolean isDue(int place, double timePrice) {
    reserve(place);
    if (pauses[place]-- > 0
        && timePrice <= CHANGE * timePrices[place]
        && timePrices[place] <= CHANGE * timePrice) {
      return false;
    }
    pauses[place] = (int) (++failures[place] * pausePerFailure);
    timePrices[place] = (float) timePrice;
    return true;
  }

  void succeeded(int place) {
    failures[place] = 0;
    pauses[place] = 0;
  }
}
