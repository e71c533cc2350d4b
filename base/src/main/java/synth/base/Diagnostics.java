package synth.base;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import synth.base.Diagnostic.Severity;

/** Collects a run's diagnostics. A message that repeats at one place is reported once. */
public final class Diagnostics {
  private final Consumer<Diagnostic> listener;
  private final List<Diagnostic> reported = new ArrayList<>();
  private final Set<Diagnostic> seen = new HashSet<>();
  private final Set<String> silenced = new HashSet<>();
  private final Set<String> promoted = new HashSet<>();
  private int errorCount;

  /** Collects without showing anything. */
  public Diagnostics() {
    this(diagnostic -> {});
  }

  public Diagnostics(Consumer<Diagnostic> listener) {
    this.listener = listener;
  }

  /** Drops later warnings of this name. */
  public synchronized void silence(String name) {
    silenced.add(name);
  }

  /** Makes later warnings of this name errors. */
  public synchronized void promote(String name) {
    promoted.add(name);
  }

  public void error(Location location, String name, String text) {
    report(new Diagnostic(Severity.ERROR, location, name, text));
  }

  public void warning(Location location, String name, String text) {
    report(new Diagnostic(Severity.WARNING, location, name, text));
  }

  public synchronized void report(Diagnostic given) {
    if (given.severity() == Severity.WARNING && silenced.contains(given.name())) {
      return;
    }
    Diagnostic diagnostic =
        promoted.contains(given.name())
            ? new Diagnostic(Severity.ERROR, given.location(), given.name(), given.text())
            : given;
    if (diagnostic.severity() == Severity.ERROR) {
      errorCount++;
    }
    if (seen.add(diagnostic)) {
      reported.add(diagnostic);
      listener.accept(diagnostic);
    }
  }

  /** Runs one independent step, reporting its fault so that the next step can still be checked. */
  public boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (InputException fault) {
      report(fault.diagnostic());
      return false;
    }
  }

  /** Errors so far, repeats included, so that a step can tell whether it caused any. */
  public synchronized int errorCount() {
    return errorCount;
  }

  public synchronized List<Diagnostic> all() {
    return List.copyOf(reported);
  }
}
