package synth.liberty;

import org.jspecify.annotations.Nullable;

/**
 * A delay through a cell, or a check on one of its inputs. Rise and fall are those of {@code to}; a
 * table is absent if the arc cannot cause that transition.
 *
 * @param from an input, or now and then another output; for a check, the clock
 * @param when the condition under which the arc holds; the constant 1 if always
 * @param rise the delay, or the check's time; for a pulse width, that of a high pulse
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
  /** The kinds of arc. Rising and falling are the clock's edge. */
  public enum Kind {
    COMBINATIONAL,
    THREE_STATE,
    RISING_EDGE,
    FALLING_EDGE,
    /** From an asynchronous clear or preset. */
    ASYNCHRONOUS,
    SETUP_RISING,
    SETUP_FALLING,
    HOLD_RISING,
    HOLD_FALLING,
    RECOVERY_RISING,
    RECOVERY_FALLING,
    REMOVAL_RISING,
    REMOVAL_FALLING,
    MIN_PULSE_WIDTH,
    MIN_PERIOD;

    /** Whether the arc is a requirement on an input, and not a delay. */
    public boolean isCheck() {
      return compareTo(SETUP_RISING) >= 0;
    }

    /** Whether the arc checks a clock against itself. */
    public boolean isWaveformCheck() {
      return this == MIN_PULSE_WIDTH || this == MIN_PERIOD;
    }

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
