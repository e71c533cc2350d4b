package synth.timing.activity;

import static synth.timing.activity.Waveforms.WINDOWS;
import static synth.timing.activity.Waveforms.WINDOW_STEPS;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import synth.timing.activity.Activity.Samples;

/**
 * Keeps evenly spread windows of a stream of steps whose length is not known. When its room is
 * full, it drops every other window and doubles the distance between them.
 */
final class StepSampler {
  private record Words(DumpedBit bit, long[] ones, long[] unknowns) {}

  private final List<Words> all;
  private final Map<DumpedBit, Words> byBit = new HashMap<>();
  private long steps;
  private int sampled;
  private long stride = 1;

  StepSampler(List<DumpedBit> bits) {
    all = bits.stream().map(bit -> new Words(bit, new long[WINDOWS], new long[WINDOWS])).toList();
    all.forEach(words -> byBit.put(words.bit, words));
  }

  /** Notes the values that the bits have now. */
  void endStep() {
    if (steps++ / WINDOW_STEPS % stride != 0) {
      return;
    }
    if (sampled == WINDOWS * WINDOW_STEPS) {
      for (Words words : all) {
        thin(words.ones);
        thin(words.unknowns);
      }
      sampled /= 2;
      stride *= 2;
    }
    long place = 1L << (sampled % WINDOW_STEPS);
    for (Words words : all) {
      if (words.bit.value != 0) {
        (words.bit.value == 1 ? words.ones : words.unknowns)[sampled / WINDOW_STEPS] |= place;
      }
    }
    sampled++;
  }

  private static void thin(long[] windows) {
    for (int window = 0; window < WINDOWS; window++) {
      windows[window] = 2 * window < WINDOWS ? windows[2 * window] : 0;
    }
  }

  long allSteps() {
    return steps;
  }

  int sampledSteps() {
    return sampled;
  }

  Samples samplesOf(DumpedBit bit) {
    Words words = Objects.requireNonNull(byBit.get(bit));
    return new Samples(pack(words.ones), pack(words.unknowns));
  }

  private static BigInteger pack(long[] windows) {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * WINDOWS);
    for (int window = WINDOWS - 1; window >= 0; window--) {
      bytes.putLong(windows[window]);
    }
    return new BigInteger(/* signum= */ 1, bytes.array());
  }

  /** One word for each window of some {@link Samples}. */
  static long[] unpack(BigInteger packed) {
    long[] windows = new long[WINDOWS];
    Arrays.setAll(windows, window -> packed.shiftRight(window * WINDOW_STEPS).longValue());
    return windows;
  }
}
