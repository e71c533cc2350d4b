package synth.frontend.elaborate;

import synth.base.InputException;
import synth.base.Location;

/** The bound on how deep a syntax tree gets, which keeps its recursive walkers within the stack. */
public final class Nesting {
  /** Levels of the grammar, or operators in one chain. */
  public static final int LIMIT = 30_000;

  private Nesting() {}

  public static InputException tooDeep(Location location) {
    return new InputException(
        location, "limit", "this is nested more than " + LIMIT + " levels deep");
  }
}
