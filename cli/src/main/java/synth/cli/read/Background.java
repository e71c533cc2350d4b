package synth.cli.read;

import java.util.concurrent.FutureTask;
import java.util.function.Function;
import synth.base.Diagnostics;
import synth.base.Workers;

/**
 * A result that another thread may work out ahead of need. Its diagnostics wait until it is taken,
 * so that their order is always the same.
 */
final class Background<T> {
  private final Diagnostics findings = new Diagnostics();
  private final FutureTask<T> task;
  private boolean reported;

  Background(Function<Diagnostics, T> work) {
    task = new FutureTask<>(() -> work.apply(findings));
  }

  /** Does the work here, unless another thread has begun it. A fault waits for {@link #get}. */
  void run() {
    task.run();
  }

  void cancel() {
    task.cancel(false);
  }

  T get() {
    task.run();
    return Workers.await(task);
  }

  /** The result; the first call also passes on what was found on the way to it. */
  T take(Diagnostics diagnostics) {
    try {
      return get();
    } finally {
      if (!reported) {
        reported = true;
        findings.all().forEach(diagnostics::report);
      }
    }
  }
}
