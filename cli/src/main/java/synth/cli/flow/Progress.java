package synth.cli.flow;

import java.io.PrintWriter;
import java.time.Duration;
import synth.base.Workers;
import synth.tcl.Host;

/**
 * While a long step runs on a terminal, keeps one line that says how far it is. The cursor stays at
 * the line's start, so that a diagnostic writes over it.
 */
final class Progress implements AutoCloseable {
  private static final Duration TICK = Duration.ofSeconds(1);
  private static final String ERASE_LINE = "\033[K";

  private final PrintWriter terminal;
  private final String step;
  private final Thread ticker = Workers.newThread(this::tick);
  private String detail = "";
  private boolean shown;

  private Progress(PrintWriter terminal, String step) {
    this.terminal = terminal;
    this.step = step;
  }

  static Progress start(Host host, String step) {
    Progress progress = new Progress(host.err(), step);
    if (host.isTerminal()) {
      progress.ticker.start();
    }
    return progress;
  }

  synchronized void finished(String part) {
    detail = ", " + part + " done";
  }

  private void tick() {
    try {
      for (int seconds = 1; true; seconds++) {
        Thread.sleep(TICK.toMillis());
        show(seconds);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void show(int seconds) {
    if (!ticker.isInterrupted()) {
      terminal.append(ERASE_LINE + step + ": " + seconds + " s" + detail + "\r").flush();
      shown = true;
    }
  }

  @Override
  public synchronized void close() {
    ticker.interrupt();
    terminal.append(shown ? ERASE_LINE : "").flush();
  }
}
