package synth.cli.flow;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;
import synth.tcl.Host;

/**
 * Says how far a long step is. On a terminal that is one line, and the cursor stays at its start so
 * that a diagnostic writes over it. A log gets a note each minute.
 */
final class Progress implements AutoCloseable, Consumer<String> {
  private static final Duration TERMINAL_TICK = Duration.ofSeconds(1);
  private static final Duration LOG_TICK = Duration.ofMinutes(1);
  private static final String ERASE_LINE = "\033[K";

  private final PrintWriter out;
  private final boolean isTerminal;
  private final String step;
  private final Thread ticker;
  private volatile String detail = "";
  private boolean shown;

  Progress(PrintWriter out, boolean isTerminal, Duration tick, String step) {
    this.out = out;
    this.isTerminal = isTerminal;
    this.step = step;
    ticker = new Thread(() -> showEvery(tick), "synth-progress");
    ticker.setDaemon(true);
    ticker.start();
  }

  static Progress start(Host host, String step) {
    return new Progress(
        host.err(), host.isTerminal(), host.isTerminal() ? TERMINAL_TICK : LOG_TICK, step);
  }

  /** Takes note of what the step is doing now. */
  @Override
  public void accept(String part) {
    detail = ", " + part;
  }

  private void showEvery(Duration tick) {
    try {
      for (Duration elapsed = tick; true; elapsed = elapsed.plus(tick)) {
        Thread.sleep(tick.toMillis());
        show(step + ": " + elapsed.toSeconds() + " s" + detail);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void show(String line) {
    if (!ticker.isInterrupted()) {
      out.append(isTerminal ? ERASE_LINE + line + "\r" : "synth: note: " + line + "\n").flush();
      shown = true;
    }
  }

  @Override
  public synchronized void close() {
    ticker.interrupt();
    out.append(shown && isTerminal ? ERASE_LINE : "").flush();
  }
}
