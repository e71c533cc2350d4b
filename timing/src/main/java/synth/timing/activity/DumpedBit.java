package synth.timing.activity;

import java.util.Optional;
import java.util.OptionalLong;
import synth.timing.activity.Activity.Totals;

/** One bit of a value change dump, with its counts so far. Times are in the file's unit. */
final class DumpedBit {
  static final byte UNKNOWN = 2;

  /** Whether a change of it begins a step. */
  boolean isInput;

  byte value = UNKNOWN;

  /** What it will be once all changes of the present time are read. */
  byte pending = UNKNOWN;

  private long since;
  private long lowTime;
  private long highTime;
  private long toggles;
  private long lastRise = -1;
  private long shortestPeriod = Long.MAX_VALUE;

  void update(long now) {
    lowTime += value == 0 ? now - since : 0;
    highTime += value == 1 ? now - since : 0;
    since = now;
    toggles += value + pending == 1 ? 1 : 0;
    if (value == 0 && pending == 1) {
      shortestPeriod = lastRise < 0 ? shortestPeriod : Math.min(shortestPeriod, now - lastRise);
      lastRise = now;
    } else if (pending == UNKNOWN) {
      lastRise = -1;
    }
    value = pending;
  }

  /** Empty if it never had a value. The duration is in ns. */
  Optional<Totals> totals(long end, double duration) {
    update(end);
    return lowTime + highTime == 0
        ? Optional.empty()
        : Optional.of(new Totals(toggles / duration, (double) highTime / (lowTime + highTime)));
  }

  OptionalLong period() {
    return shortestPeriod == Long.MAX_VALUE || shortestPeriod == 0
        ? OptionalLong.empty()
        : OptionalLong.of(shortestPeriod);
  }
}
