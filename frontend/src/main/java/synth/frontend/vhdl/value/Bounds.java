package synth.frontend.vhdl.value;

import synth.ir.Range;

/** An elaborated range, which may be null: that is, empty. */
public record Bounds(long left, long right, boolean ascending) {
  /** The range {@code length - 1 downto 0}. */
  public static Bounds ofWidth(long length) {
    return new Bounds(length - 1, 0, false);
  }

  /** So many values from {@code left} on. */
  public static Bounds from(long left, long length, boolean ascending) {
    return new Bounds(left, ascending ? left + length - 1 : left - length + 1, ascending);
  }

  public long low() {
    return ascending ? left : right;
  }

  public long high() {
    return ascending ? right : left;
  }

  public boolean isEmpty() {
    return high() < low();
  }

  /** The number of values, or the largest long if there are more. */
  public long length() {
    long length = high() - low() + 1;
    return isEmpty() ? 0 : length > 0 ? length : Long.MAX_VALUE;
  }

  public boolean contains(long value) {
    return value >= low() && value <= high();
  }

  /** The value so many steps from the left. */
  public long at(long steps) {
    return ascending ? left + steps : left - steps;
  }

  /** How many steps a value is from the right, where a composite's bit 0 is. */
  public long fromRight(long value) {
    return ascending ? right - value : value - right;
  }

  public Bounds reversed() {
    return new Bounds(right, left, !ascending);
  }

  /** The same range for the IR; it must not be empty. */
  public Range toRange() {
    return new Range((int) left, (int) right);
  }

  @Override
  public String toString() {
    return left + (ascending ? " to " : " downto ") + right;
  }
}
