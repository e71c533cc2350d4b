package synth.base;

import java.util.concurrent.CancellationException;

/** A limit counted in units of work, never in seconds, so that results repeat on any machine. */
public final class Budget {
  private long remaining;

  public Budget(long units) {
    remaining = units;
  }

  /** Uses up some work, and tells whether any is left. */
  public boolean spend(long units) {
    checkInterrupt();
    remaining -= units;
    return remaining > 0;
  }

  public long remaining() {
    return Math.max(0, remaining);
  }

  public boolean isExhausted() {
    return remaining <= 0;
  }

  /** Ends the running command if the user has interrupted it. Long loops call this now and then. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
