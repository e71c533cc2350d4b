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
    BooleanExpression when,
    @Nullable LookupTable rise,
    @Nullable LookupTable fall,
    @Nullable LookupTable riseSlew,
    @Nullable LookupTable fallSlew) {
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

    /** Of a check against a clock edge: whether it is a setup or recovery time. */
    public boolean isBeforeClock() {
      return isSetup() || this == RECOVERY_RISING || this == RECOVERY_FALLING;
    }

    /** Of a check against a clock edge: whether that is the rising one. */
    public boolean isAtRisingClock() {
      return this == atClockEdge(/* rising= */ true);
    }

    /** The same check against one edge of the clock. */
    public Kind atClockEdge(boolean rising) {
      return switch (this) {
        case SETUP_RISING, SETUP_FALLING -> rising ? SETUP_RISING : SETUP_FALLING;
        case HOLD_RISING, HOLD_FALLING -> rising ? HOLD_RISING : HOLD_FALLING;
        case RECOVERY_RISING, RECOVERY_FALLING -> rising ? RECOVERY_RISING : RECOVERY_FALLING;
        case REMOVAL_RISING, REMOVAL_FALLING -> rising ? REMOVAL_RISING : REMOVAL_FALLING;
        default -> throw new IllegalStateException(this + " is no check against a clock edge");
      };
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
    NON_UNATE;

    /** Whether an edge may give one in the same direction, or else one in the other. */
    public boolean allows(boolean sameDirection) {
      return this != (sameDirection ? NEGATIVE : POSITIVE);
    }
  }

  /** Whether an edge at {@code from} causes an edge at {@code to}, if there is a table for it. */
  public boolean causes(boolean fromRises, boolean toRises) {
    return switch (kind) {
      case COMBINATIONAL, ASYNCHRONOUS -> sense.allows(fromRises == toRises);
      case THREE_STATE -> sense.allows(fromRises);
      case RISING_EDGE -> fromRises;
      case FALLING_EDGE -> !fromRises;
      default -> false;
    };
  }
}
