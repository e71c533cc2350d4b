package synth.gateopt.tune.fanout;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import synth.gateopt.tune.edit.DontTouch;
import synth.timing.incremental.IncrementalTimer;
import synth.timing.incremental.SinkGroup;

/**
 * Pins that need one value: first those that must stay on their net, then by rising required time.
 */
final class SortedSinks {
  private final IncrementalTimer timer;
  private final int[] pins;
  private final int fixedCount;
  private final Long2ObjectMap<SinkGroup> ranges = new Long2ObjectOpenHashMap<>();

  SortedSinks(IntList unsorted, IncrementalTimer timer, DontTouch dontTouch) {
    this.timer = timer;
    long[] keys = new long[unsorted.size()];
    int fixed = 0;
    for (int index = 0; index < keys.length; index++) {
      int pin = unsorted.getInt(index);
      fixed += dontTouch.canMove(pin) ? 0 : 1;
      float required =
          dontTouch.canMove(pin)
              ? Math.min(timer.required(pin, RISE), timer.required(pin, FALL))
              : -Float.MAX_VALUE;
      keys[index] = sortKey(required, pin);
    }
    Arrays.sort(keys);
    pins = new int[keys.length];
    Arrays.setAll(pins, index -> (int) keys[index]);
    fixedCount = fixed;
  }

  /** A key that sorts by time and then by pin, and holds the pin in its lower half. */
  private static long sortKey(float time, int pin) {
    int bits = Float.floatToIntBits(time);
    return (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | pin;
  }

  int size() {
    return pins.length;
  }

  int fixedCount() {
    return fixedCount;
  }

  int pin(int rank) {
    return pins[rank];
  }

  /** The pins from one rank up to another. */
  SinkGroup range(int from, int to) {
    long key = (long) from * (pins.length + 1) + to;
    SinkGroup sinks = ranges.get(key);
    if (sinks == null) {
      sinks = new SinkGroup(timer);
      for (int rank = from; rank < to; rank++) {
        sinks.add(pins[rank]);
      }
      ranges.put(key, sinks);
    }
    return sinks;
  }
}
