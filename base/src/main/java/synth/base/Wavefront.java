package synth.base;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Visits numbered items that depend only on items of lower level. Threads take runs of items in
 * turn, and begin one when all lower levels are done.
 */
public final class Wavefront {
  /** The level of an item that is not to be visited. */
  public static final int SKIPPED = -1;

  /** A level is cut into runs of about this many items, and narrower levels share a run. */
  private static final int RUN = 32;

  /** Fewer items than this do not pay for starting a thread. */
  private static final int LEAST_SHARED = 1000;

  private final int[] items;

  /** Where each run starts among the items, and then their number. */
  private final int[] runs;

  /** For each run, how many items must be done before it begins. */
  private final int[] awaited;

  public Wavefront(int[] levels) {
    int levelCount = 1 + IntStream.of(levels).max().orElse(SKIPPED);
    int[] starts = new int[levelCount + 1];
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

    IntStream.Builder firsts = IntStream.builder();
    IntStream.Builder waits = IntStream.builder();
    boolean afterNarrow = false;
    for (int level = 0; level < levelCount; level++) {
      long width = (long) starts[level + 1] - starts[level];
      int count = (int) Math.max(afterNarrow ? 0 : 1, width < 2 * RUN ? 0 : width / RUN);
      for (int run = 0; run < count; run++) {
        firsts.add(starts[level] + (int) (width * run / count));
        waits.add(starts[level]);
      }
      afterNarrow = count <= 1;
    }
    runs = firsts.add(items.length).build().toArray();
    awaited = waits.build().toArray();
  }

  /** Visits every item. Each thread asks, by its number, for a visitor of its own. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding lets the awaited thread have a busy core.
  public void run(Workers workers, IntFunction<IntConsumer> visitorOfThread) {
    AtomicInteger next = new AtomicInteger();
    AtomicInteger done = new AtomicInteger();
    AtomicBoolean failed = new AtomicBoolean();
    workers.forEach(
        items.length < LEAST_SHARED ? 1 : workers.threads(),
        thread -> {
          IntConsumer visitor = visitorOfThread.apply(thread);
          for (int run = next.getAndIncrement();
              run < awaited.length;
              run = next.getAndIncrement()) {
            while (done.get() < awaited[run] && !failed.get()) {
              Thread.yield();
            }
            if (failed.get()) {
              return;
            }
            try {
              visit(run, visitor);
            } catch (RuntimeException | Error fault) {
              failed.set(true);
              throw fault;
            }
            done.addAndGet(runs[run + 1] - runs[run]);
          }
        });
  }

  private void visit(int run, IntConsumer visitor) {
    Budget.checkInterrupt();
    for (int at = runs[run]; at < runs[run + 1]; at++) {
      visitor.accept(items[at]);
    }
  }
}
