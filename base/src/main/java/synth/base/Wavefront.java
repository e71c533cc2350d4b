package synth.base;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Visits numbered items that depend only on items of lower number and lower level. The items of one
 * level are shared among threads, so the result is that of visiting all in the order of number.
 */
public final class Wavefront {
  /** The level of an item that is not to be visited. */
  public static final int SKIPPED = -1;

  /** Fewer items than this do not pay for starting a thread. */
  private static final int LEAST_SHARE = 64;

  private final int[] items;

  /** Where each level starts among the items. */
  private final int[] starts;

  public Wavefront(int[] levels) {
    int levelCount = 1 + IntStream.of(levels).max().orElse(SKIPPED);
    starts = new int[levelCount + 1];
    for (int level : levels) {
      starts[level + 1] += level == SKIPPED ? 0 : 1;
    }
    for (int level = 0; level < levelCount; level++) {
      starts[level + 1] += starts[level];
    }
    items = new int[starts[levelCount]];
    int[] next = starts.clone();
    for (int item = 0; item < levels.length; item++) {
      if (levels[item] != SKIPPED) {
        items[next[levels[item]]++] = item;
      }
    }
  }

  /** Visits every item. Each thread has a visitor of its own, which is asked for by number. */
  public void run(Workers workers, IntFunction<IntConsumer> visitorOfThread) {
    List<IntConsumer> visitors =
        IntStream.range(0, workers.threads()).mapToObj(visitorOfThread).toList();
    for (int level = 0; level + 1 < starts.length; level++) {
      Budget.checkInterrupt();
      int first = starts[level];
      long count = (long) starts[level + 1] - first;
      int shares = (int) Math.max(1, Math.min(visitors.size(), count / LEAST_SHARE));
      workers.forEach(
          shares,
          share -> {
            int end = first + (int) (count * (share + 1) / shares);
            for (int at = first + (int) (count * share / shares); at < end; at++) {
              visitors.get(share).accept(items[at]);
            }
          });
    }
  }
}
