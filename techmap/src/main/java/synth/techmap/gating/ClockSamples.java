package synth.techmap.gating;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import synth.timing.activity.Waveforms;

/** Signals as the flip-flops of one clock see them: one bit for each of its simulated edges. */
final class ClockSamples {
  private final long[] edges;
  private final int count;

  /** The cycles of the design's fastest clock that were simulated. */
  private final double cycles;

  private final Term reset;

  /** The reset is made from these samples. */
  ClockSamples(Waveforms waveforms, long[] clock, Function<ClockSamples, Term> reset) {
    edges = new long[clock.length];
    Arrays.setAll(
        edges, window -> clock[window] & ~(clock[window] << 1) & waveforms.counted(window));
    count = Arrays.stream(edges).mapToInt(Long::bitCount).sum();
    cycles = IntStream.range(0, clock.length).mapToDouble(waveforms::cycles).sum();
    this.reset = reset.apply(this);
  }

  /** The term that is 1 while any reset acts. */
  Term reset() {
    return reset;
  }

  /** A waveform's values just before the edges. */
  long[] sample(long[] wave) {
    long[] samples = new long[(count + Long.SIZE - 1) / Long.SIZE];
    int next = 0;
    for (int window = 0; window < edges.length; window++) {
      for (long rest = edges[window]; rest != 0; rest &= rest - 1, next++) {
        long value = wave[window] >>> (Long.numberOfTrailingZeros(rest) - 1) & 1;
        samples[next / Long.SIZE] |= value << next;
      }
    }
    return samples;
  }

  /** The samples of a signal that is always 1. */
  long[] all() {
    long[] ones = new long[edges.length];
    Arrays.fill(ones, -1);
    return sample(ones);
  }

  /** How many edges in a cycle find a signal at 1. */
  double rate(long[] samples) {
    int ones = 0;
    for (long word : samples) {
      ones += Long.bitCount(word);
    }
    return ones / cycles;
  }

  /** How often in a cycle samples, or the words of a whole waveform, change. */
  double toggles(long[] words) {
    int changes = 0;
    for (long word : words) {
      changes += Long.bitCount(Waveforms.edges(word) & Waveforms.COUNTED);
    }
    return changes / cycles;
  }

  static long[] and(long[] first, long[] second) {
    long[] both = new long[first.length];
    Arrays.setAll(both, word -> first[word] & second[word]);
    return both;
  }
}
