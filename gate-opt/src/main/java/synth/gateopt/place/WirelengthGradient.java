package synth.gateopt.place;

import java.util.Arrays;

/**
 * The gradient of the smoothed half-perimeter wire length along one axis. Each end of a net pulls
 * with unit force, which is shared among the pins near that end. That is the gradient of the
 * log-sum-exp model, with a polynomial in place of the exponential.
 */
final class WirelengthGradient {
  /** A pin has no share of an end from this many smoothing widths away. */
  private static final float REACH = 4;

  final float[] gradient;

  private final int[] firstPins;
  private final int[] pinObjects;
  private final float[] offsets;
  private final float[] lowShares;
  private final float[] highShares;

  /** {@code offsets} are those of the pins from their objects' centres. */
  WirelengthGradient(PlacementProblem problem, float[] offsets) {
    this.offsets = offsets;
    firstPins = problem.firstPins;
    pinObjects = problem.pinObjects;
    gradient = new float[problem.gates.length];
    lowShares = new float[pinObjects.length];
    highShares = new float[pinObjects.length];
  }

  void update(float[] positions, float smoothing) {
    Arrays.fill(gradient, 0);
    float decay = 1 / (REACH * smoothing);
    for (int net = 0; net + 1 < firstPins.length; net++) {
      int first = firstPins[net];
      if (firstPins[net + 1] == first + 2) {
        addPair(first, positions, decay);
      } else {
        addNet(first, firstPins[net + 1], positions, decay);
      }
    }
  }

  private void addPair(int pin, float[] positions, float decay) {
    int first = pinObjects[pin];
    int second = pinObjects[pin + 1];
    float apart = positions[first] + offsets[pin] - positions[second] - offsets[pin + 1];
    float share = share(Math.abs(apart) * decay);
    float pull = (apart > 0 ? 1 - share : share - 1) / (1 + share);
    gradient[first] += pull;
    gradient[second] -= pull;
  }

  private void addNet(int first, int end, float[] positions, float decay) {
    float[] lows = lowShares;
    float[] highs = highShares;
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int pin = first; pin < end; pin++) {
      float at = positions[pinObjects[pin]] + offsets[pin];
      lows[pin] = at;
      low = at < low ? at : low;
      high = at > high ? at : high;
    }
    float lowSum = 0;
    float highSum = 0;
    for (int pin = first; pin < end; pin++) {
      highs[pin] = share((high - lows[pin]) * decay);
      lows[pin] = share((lows[pin] - low) * decay);
      highSum += highs[pin];
      lowSum += lows[pin];
    }
    float highScale = 1 / highSum;
    float lowScale = 1 / lowSum;
    for (int pin = first; pin < end; pin++) {
      gradient[pinObjects[pin]] += highs[pin] * highScale - lows[pin] * lowScale;
    }
  }

  /** The fourth power of what is left of the reach. */
  private static float share(float distance) {
    float left = 1 - distance;
    float square = left * (left + Math.abs(left)) * 0.5f;
    return square * square;
  }
}
