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
  private final Long2ObjectMap<SinkGroup[]> clusters = new Long2ObjectOpenHashMap<>();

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

  /** A key that sorts by a value and then by pin, and holds the pin in its lower half. */
  static long sortKey(float value, int pin) {
    int bits = Float.floatToRawIntBits(value);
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

  /** The pins from one rank on, shared evenly among some branches. */
  SinkGroup[] branches(int from, int count, boolean byPosition) {
    if (byPosition) {
      return clusters.computeIfAbsent(key(from, count), unused -> clusters(from, count));
    }
    SinkGroup[] branches = new SinkGroup[count];
    int rest = pins.length - from;
    for (int branch = 0; branch < count; branch++) {
      branches[branch] =
          range(
              from + SinkClusters.start(branch, count, rest),
              from + SinkClusters.start(branch + 1, count, rest));
    }
    return branches;
  }

  private SinkGroup[] clusters(int from, int count) {
    int[] rest = Arrays.copyOfRange(pins, from, pins.length);
    SinkClusters.sort(timer.network(), rest, count);
    SinkGroup[] branches = new SinkGroup[count];
    Arrays.setAll(
        branches,
        branch ->
            group(
                rest,
                SinkClusters.start(branch, count, rest.length),
                SinkClusters.start(branch + 1, count, rest.length)));
    return branches;
  }

  /** The pins from one rank up to another. */
  SinkGroup range(int from, int to) {
    SinkGroup sinks = ranges.get(key(from, to));
    if (sinks == null) {
      sinks = group(pins, from, to);
      ranges.put(key(from, to), sinks);
    }
    return sinks;
  }

  private long key(int first, int second) {
    return (long) first * (pins.length + 1) + second;
  }

  private SinkGroup group(int[] ordered, int from, int to) {
    SinkGroup sinks = new SinkGroup(timer);
    for (int index = from; index < to; index++) {
      sinks.add(ordered[index]);
    }
    return sinks;
  }
}
