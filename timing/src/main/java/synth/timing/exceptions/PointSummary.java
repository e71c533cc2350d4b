package synth.timing.exceptions;

/**
 * Some numbered points in little space: a bit for each number modulo 64, and the range of the
 * numbers. Two summaries that do not meet have no point in common.
 */
public record PointSummary(long bits, int least, int greatest) {
  public static final PointSummary NONE = new PointSummary(0, Integer.MAX_VALUE, Integer.MIN_VALUE);

  static PointSummary of(int number) {
    return new PointSummary(1L << number, number, number);
  }

  boolean isEmpty() {
    return bits == 0;
  }

  boolean meets(PointSummary other) {
    return (bits & other.bits) != 0 && least <= other.greatest && other.least <= greatest;
  }

  boolean covers(PointSummary other) {
    return (other.bits & ~bits) == 0 && least <= other.least && other.greatest <= greatest;
  }

  public PointSummary with(PointSummary other) {
    if (covers(other)) {
      return this;
    }
    return isEmpty()
        ? other
        : new PointSummary(
            bits | other.bits, Math.min(least, other.least), Math.max(greatest, other.greatest));
  }
}
