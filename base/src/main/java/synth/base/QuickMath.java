package synth.base;

/**
 * Arithmetic for hot loops that is quick without the optimising compiler, and the same on every
 * machine. Exponential and logarithm have about six digits.
 */
public final class QuickMath {
  private static final double LN2 = 0.6931471805599453;
  private static final double MAX_EXPONENT = 700;
  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final long BIAS = 1023;

  /** A de Bruijn sequence: each of its 64 shifts begins with another six bits. */
  private static final long DE_BRUIJN = 0x03F79D71B4CB0A89L;

  private static final int WINDOW_SHIFT = Long.SIZE - 6;
  private static final byte[] BIT_OF_WINDOW = new byte[Long.SIZE];

  static {
    for (byte bit = 0; bit < Long.SIZE; bit++) {
      BIT_OF_WINDOW[(int) ((DE_BRUIJN << bit) >>> WINDOW_SHIFT)] = bit;
    }
  }

  private QuickMath() {}

  /** The place of the lowest 1 in a word that has one. */
  public static int lowestBit(long word) {
    return BIT_OF_WINDOW[(int) (((word & -word) * DE_BRUIJN) >>> WINDOW_SHIFT)];
  }

  /** Unlike {@link Math#min}, it is small enough to be inlined, and makes no promise for NaN. */
  public static float min(float first, float second) {
    return first < second ? first : second;
  }

  public static double min(double first, double second) {
    return first < second ? first : second;
  }

  /** See {@link #min}. */
  public static float max(float first, float second) {
    return first > second ? first : second;
  }

  /** Is 0 for very negative arguments, and stays finite for very positive ones. */
  public static double exp(double x) {
    if (x < -MAX_EXPONENT) {
      return 0;
    }
    double bounded = x > MAX_EXPONENT ? MAX_EXPONENT : x;
    long biased = (long) (bounded * (1 / LN2) + (BIAS + 0.5));
    double r = bounded - (biased - BIAS) * LN2;
    double series =
        1 + r * (1 + r * (0.5 + r * (1. / 6 + r * (1. / 24 + r * (1. / 120 + r * (1. / 720))))));
    return series * Double.longBitsToDouble(biased << MANTISSA_BITS);
  }

  /** For positive arguments. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    double mantissa = Double.longBitsToDouble((bits & MANTISSA) | BIAS << MANTISSA_BITS);
    double z = (mantissa - 1) / (mantissa + 1);
    double s = z * z;
    double series = 2 * z * (1 + s * (1. / 3 + s * (0.2 + s * (1. / 7 + s * (1. / 9)))));
    return ((bits >> MANTISSA_BITS) - BIAS) * LN2 + series;
  }
}
