package synth.frontend.elaborate;

import synth.base.InputException;
import synth.base.Location;

/**
 * Bounds, far above real designs, that turn a runaway input into a quick refusal.
 *
 * @param loopIterations of one loop; a sixteenth of it where the data decide when the loop ends
 * @param width the bits of one signal or expression
 * @param recursion the depth of modules, calls, macros or includes
 * @param expansion the characters that macros and includes add to one file
 */
public record Limits(int loopIterations, int width, int recursion, int expansion) {
  public static final Limits DEFAULT = new Limits(1 << 18, 1 << 24, 1000, 100_000_000);

  /** Returns the width of {@code what}, unless it is past the limit. */
  public int checkWidth(long bits, String what, Location location) {
    if (bits > width || bits < 0) {
      throw new InputException(
          location,
          "width-limit",
          what + " is wider than " + width + " bits; -max-width raises the limit");
    }
    return (int) bits;
  }

  public void checkRecursion(int depth, String what, Location location) {
    if (depth > recursion) {
      throw new InputException(
          location,
          "recursion-limit",
          what
              + " is nested more than "
              + recursion
              + " deep; if the recursion does end, -max-recursion raises the limit");
    }
  }

  public void checkIterations(long count, Location location) {
    if (count > loopIterations) {
      throw new InputException(
          location,
          "loop-limit",
          "this loop neither ends within its limit nor waits for a clock on every path; if it does end, raise -max-loop-iterations, now "
              + loopIterations);
    }
  }
}
