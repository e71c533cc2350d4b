package synth.gateopt.tune;

import java.util.Arrays;

/**
 * Spares a move at places where it has lately failed. Each failure in a row lengthens the pause,
 * which ends early if time has become worth much more or less there.
 */
final class Backoff {
  private static final float CHANGE = 2.5f;

  private final double patience;
  private int[] failures = new int[0];
  private int[] pauses = new int[0];
  private float[] worths = new float[0];

  Backoff(double patience) {
    this.patience = patience;
  }

  /** Makes room up to a place, after which several threads may each ask about other places. */
  void reserve(int place) {
    if (place >= failures.length) {
      failures = Arrays.copyOf(failures, 2 * place + 1);
      pauses = Arrays.copyOf(pauses, failures.length);
      worths = Arrays.copyOf(worths, failures.length);
    }
  }

  /** Whether to try the move now; if so it counts as failed unless {@link #succeeded} is called. */
  boolean isDue(int place, double worth) {
    reserve(place);
    if (pauses[place]-- > 0 && worth <= CHANGE * worths[place] && worths[place] <= CHANGE * worth) {
      return false;
    }
    pauses[place] = (int) (++failures[place] * patience);
    worths[place] = (float) worth;
    return true;
  }

  void succeeded(int place) {
    failures[place] = 0;
    pauses[place] = 0;
  }
}
