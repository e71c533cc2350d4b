package synth.base;

import java.util.List;
import java.util.function.Supplier;

/** Ends a step whose errors have been reported already. */
public final class ReportedErrors extends InputException {
  private static final long serialVersionUID = 1;

  private ReportedErrors(Diagnostic last) {
    super(
        Location.NONE,
        last.name(),
        (last.location().isKnown() ? last.location().fileAndLine() + ": " : "") + last.text());
  }

  /** The result of a step, unless it reported an error. */
  public static <T> T check(Diagnostics diagnostics, Supplier<T> step) {
    int before = diagnostics.errorCount();
    T result = step.get();
    if (diagnostics.errorCount() > before) {
      List<Diagnostic> errors =
          diagnostics.all().stream()
              .filter(each -> each.severity() == Diagnostic.Severity.ERROR)
              .toList();
      throw new ReportedErrors(errors.get(errors.size() - 1));
    }
    return result;
  }

  /** Reports a fault, unless it only stands for others that were reported. */
  public static void report(Diagnostics diagnostics, InputException fault) {
    if (!(fault instanceof ReportedErrors)) {
      diagnostics.report(fault.diagnostic());
    }
  }

  /** Runs a step whose fault is reported but does not stop the next one. */
  public static void attempt(Diagnostics diagnostics, Runnable step) {
    try {
      step.run();
    } catch (InputException fault) {
      report(diagnostics, fault);
    }
  }

  /** Runs a step, which fails if it reports an error. */
  public static void run(Diagnostics diagnostics, Runnable step) {
    check(
        diagnostics,
        () -> {
          step.run();
          return true;
        });
  }
}
