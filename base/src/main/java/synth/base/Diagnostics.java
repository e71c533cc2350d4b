package synth.base;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic.Severity;

/** Collects a run's diagnostics. A message that repeats at one place is reported once. */
public final class Diagnostics {
  /** Nobody reads further, and each error may cost a search for a similar name. */
  private static final int MOST_ERRORS_OF_A_STEP = 100;

  private final Consumer<Diagnostic> listener;
  private final List<Diagnostic> reported = new ArrayList<>();
  private final Set<Diagnostic> seen = new HashSet<>();
  private final Map<List<Object>, Diagnostic> firstOfCause = new HashMap<>();
  private final List<Predicate<Diagnostic>> silenced = new ArrayList<>();
  private final List<Predicate<Diagnostic>> promoted = new ArrayList<>();
  private @Nullable Diagnostic lastError;
  private int errorCount;
  private int distinctErrors;

  /** What to add to the text of an error of the running step. */
  private Function<Diagnostic, String> context = error -> "";

  /** The number of distinct errors at which the running step gives up. */
  private int errorLimit = Integer.MAX_VALUE;

  /** Collects without showing anything. */
  public Diagnostics() {
    this(diagnostic -> {});
  }

  public Diagnostics(Consumer<Diagnostic> listener) {
    this.listener = listener;
  }

  /** Drops the later warnings that match. */
  public synchronized void silence(Predicate<Diagnostic> warnings) {
    silenced.add(warnings);
  }

  /** Makes errors of the later warnings that match and are not silenced. */
  public synchronized void promote(Predicate<Diagnostic> warnings) {
    promoted.add(warnings);
  }

  public void error(Location location, String name, String text) {
    report(new Diagnostic(Severity.ERROR, location, name, text));
  }

  public void warning(Location location, String name, String text) {
    report(new Diagnostic(Severity.WARNING, location, name, text));
  }

  /** Warns once for a place and a name, whatever other parameters make of the text. */
  public void warnOnce(Location location, String name, String text) {
    warnOnce(location, new Diagnostic(Severity.WARNING, location, name, text));
  }

  /** Of the warnings of one name that have equal causes, gives only the first. */
  public synchronized void warnOnce(Object cause, Diagnostic warning) {
    report(firstOfCause.computeIfAbsent(List.of(cause, warning.name()), first -> warning));
  }

  public synchronized void report(Diagnostic given) {
    if (given.severity() == Severity.WARNING
        && silenced.stream().anyMatch(rule -> rule.test(given))) {
      return;
    }
    Diagnostic diagnostic =
        promoted.stream().anyMatch(rule -> rule.test(given))
            ? new Diagnostic(Severity.ERROR, given.location(), given.name(), given.text())
            : given;
    if (diagnostic.severity() == Severity.ERROR) {
      errorCount++;
      distinctErrors += seen.contains(diagnostic) ? 0 : 1;
      lastError = diagnostic;
    }
    if (seen.add(diagnostic)) {
      String more = diagnostic.severity() == Severity.ERROR ? context.apply(diagnostic) : "";
      Diagnostic full =
          new Diagnostic(
              diagnostic.severity(),
              diagnostic.location(),
              diagnostic.name(),
              diagnostic.text() + more);
      reported.add(full);
      listener.accept(full);
    }
  }

  /** Runs one independent step, reporting its fault so that the next step can still be checked. */
  public boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (InputException fault) {
      ReportedErrors.report(this, fault);
      giveUpAtLimit();
      return false;
    }
  }

  /** Runs a step, and adds to each of its errors what {@code more} says of it. */
  public <T> T inContext(Function<Diagnostic, String> more, Supplier<T> step) {
    Function<Diagnostic, String> outer = context;
    context = more;
    try {
      return step.get();
    } catch (InputException fault) {
      ReportedErrors.report(this, fault);
      throw new ReportedErrors(lastError());
    } finally {
      context = outer;
    }
  }

  /** Runs a step whose {@linkplain #attempt attempts} end when it has caused too many errors. */
  <T> T withErrorLimit(Supplier<T> step) {
    int outer = errorLimit;
    errorLimit = distinctErrors + MOST_ERRORS_OF_A_STEP;
    try {
      return step.get();
    } finally {
      errorLimit = outer;
    }
  }

  private synchronized void giveUpAtLimit() {
    if (distinctErrors >= errorLimit) {
      error(Location.NONE, "too-many-errors", "stopped after " + MOST_ERRORS_OF_A_STEP + " errors");
      throw new ReportedErrors(lastError());
    }
  }

  /** The latest error, though it may repeat an earlier one. */
  synchronized Diagnostic lastError() {
    return Objects.requireNonNull(lastError);
  }

  /** Errors so far, repeats included, so that a step can tell whether it caused any. */
  public synchronized int errorCount() {
    return errorCount;
  }

  public synchronized List<Diagnostic> all() {
    return List.copyOf(reported);
  }
}
