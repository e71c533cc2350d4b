package synth.timing.incremental;

/**
 * A smooth maximum of times, the log-sum-exp {@code w * ln(exp(a / w) + exp(b / w))} for a width
 * {@code w}. Under it every path within a few widths of the longest counts for something, so that
 * shortening one of several equal paths is seen as progress. Tables make it quick and the same on
 * every machine.
 */
public final class SmoothMax {
  /** The arrival time of an edge that does not happen. Sums of a few stay finite. */
  public static final float NEVER = -1e12f;

  /** The required time, or the slack, where no constraint applies. */
  public static final float UNCONSTRAINED = -NEVER;

  private static final int POINTS_PER_WIDTH = 64;
  private static final int RANGE = 16 * POINTS_PER_WIDTH;
  private static final float[] EXCESS = new float[RANGE + 2];
  private static final float[] POWERS = new float[2 * RANGE + 2];
  private static final float[] SHARES = new float[POWERS.length];

  static {
    for (int point = 0; point < POWERS.length; point++) {
      POWERS[point] = (float) StrictMath.exp((double) (point - RANGE) / POINTS_PER_WIDTH);
      SHARES[point] = POWERS[point] / (1 + POWERS[point]);
    }
    for (int point = 0; point < EXCESS.length; point++) {
      EXCESS[point] = (float) StrictMath.log1p(StrictMath.exp((double) -point / POINTS_PER_WIDTH));
    }
  }

  private final float width;
  private final float scale;

  public SmoothMax(double width) {
    this.width = (float) width;
    scale = (float) (POINTS_PER_WIDTH / width);
  }

  public static boolean happens(float time) {
    return time > NEVER / 2;
  }

  public static boolean isConstrained(float requiredOrSlack) {
    return requiredOrSlack < UNCONSTRAINED / 2;
  }

  public float width() {
    return width;
  }

  public float min(float first, float second) {
    return first < second ? first - excess(second - first) : second - excess(first - second);
  }

  public float max(float first, float second) {
    return first > second ? first + excess(first - second) : second + excess(second - first);
  }

  /** By how much the smooth maximum exceeds the later of two times that are some way apart. */
  private float excess(float gap) {
    float point = gap * scale;
    return point < RANGE ? width * interpolate(EXCESS, point) : 0;
  }

  /** The share that the first of two times has in the weight of both. */
  float share(float first, float second) {
    float point = (first - second) * scale + RANGE;
    return point > 0 ? (point < 2 * RANGE ? interpolate(SHARES, point) : 1) : 0;
  }

  /**
   * {@code exp(time / width)}, which is cut off to 0 far below zero and grows linearly far above.
   */
  public float weight(float time) {
    float point = time * scale + RANGE;
    if (!(point > 0)) {
      return 0;
    }
    return point < 2 * RANGE
        ? interpolate(POWERS, point)
        : POWERS[2 * RANGE] * (point - (2 * RANGE - 1));
  }

  private static float interpolate(float[] table, float point) {
    int index = (int) point;
    return table[index] + (point - index) * (table[index + 1] - table[index]);
  }
}
