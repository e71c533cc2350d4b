package synth.ir;

/** Declared bounds, in either direction. Position 0 is the right bound. */
public record Range(int left, int right) {
  /** The range {@code [width-1:0]}. */
  public static Range ofWidth(int width) {
    return new Range(width - 1, 0);
  }

  public int size() {
    return Math.abs(left - right) + 1;
  }

  public int low() {
    return Math.min(left, right);
  }

  public int high() {
    return Math.max(left, right);
  }

  public boolean isAscending() {
    return left < right;
  }

  public int indexAt(int position) {
    return isAscending() ? right - position : right + position;
  }

  /** The position of an index, which is outside {@code 0..size-1} if the index is out of range. */
  public long positionOf(long index) {
    return isAscending() ? right - index : index - right;
  }

  @Override
  public String toString() {
    return "[" + left + ":" + right + "]";
  }
}
