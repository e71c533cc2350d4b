package synth.liberty;

import org.jspecify.annotations.Nullable;

/**
 * A delay through a cell, or a setup requirement on one of its inputs. Rise and fall are those of
 * {@code to}; a table is absent if the arc cannot cause that transition.
 *
 * @param from an input, or now and then another output; for a setup arc, the clock
 * @param when the condition under which the arc holds; the constant 1 if always
 * @param rise the delay, or the setup time
 */
public record TimingArc(
    Pin from,
    Pin to,
    Kind kind,
    Sense sense,
    Expression when,
    @Nullable Table rise,
    @Nullable Table fall,
    @Nullable Table riseSlew,
    @Nullable Table fallSlew) {
  /** The kinds of arc that bear on the longest path. */
  public enum Kind {
    COMBINATIONAL,
    THREE_STATE,
    RISING_EDGE,
    FALLING_EDGE,
    /** From an asynchronous clear or preset. */
    ASYNCHRONOUS,
    SETUP_RISING,
    SETUP_FALLING;

    public boolean isSetup() {
      return this == SETUP_RISING || this == SETUP_FALLING;
    }

    public boolean isClockEdge() {
      return this == RISING_EDGE || this == FALLING_EDGE;
    }
  }

  /** How the output follows the input; for a three-state arc, which input edge acts. */
  public enum Sense {
    POSITIVE,
    NEGATIVE,
    NON_UNATE
  }
}
