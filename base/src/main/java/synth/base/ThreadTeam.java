package synth.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;

/**
 * Threads that stay together for many rounds of a few milliseconds, too short to start threads for.
 * The thread that made the team is its member 0.
 */
public final class ThreadTeam implements AutoCloseable {
  /** Waking a parked thread can take as long as a round, so members first poll this often. */
  private static final int POLLS = 20_000;

  private final Phaser phaser;
  private final List<FutureTask<?>> round = new ArrayList<>();
  private final int size;

  public ThreadTeam(Workers workers) {
    size = Math.max(1, workers.threads());
    phaser = new Phaser(size);
    for (int member = 1; member < size; member++) {
      int own = member;
      Workers.newThread(() -> serve(own)).start();
    }
  }

  /** Has each member run the job with its number, and returns when all have. */
  public void run(IntConsumer job) {
    round.clear();
    for (int member = 0; member < size; member++) {
      int own = member;
      round.add(new FutureTask<>(() -> job.accept(own), null));
    }
    barrier();
    round.get(0).run();
    barrier();
    round.forEach(Workers::await);
  }

  private void serve(int member) {
    while (barrier()) {
      round.get(member).run();
      barrier();
    }
  }

  /** Waits for the others, and tells whether the team is still open. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding lets the awaited thread have a busy core.
  private boolean barrier() {
    int phase = phaser.arrive();
    for (int poll = 0; poll < POLLS && phase >= 0 && phaser.getPhase() == phase; poll++) {
      Thread.yield();
    }
    return phaser.awaitAdvance(phase) >= 0;
  }

  @Override
  public void close() {
    phaser.forceTermination();
  }
}
