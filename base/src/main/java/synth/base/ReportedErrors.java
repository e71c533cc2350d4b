package synth.base;

import java.util.function.Supplier;

/** Ends a step whose errors have been reported already. */
public final class ReportedErrors extends InputException {
  private static final long serialVersionUID = 1;

  ReportedErrors(Diagnostic last) {
    super(
        Location.NONE,
        last.name(),
        (last.location().isKnown() ? last.location().fileAndLine() + ": " : "") + last.text());
  }

  /** The result of a step, unless it reported an error. */
  public static <T> T check(Diagnostics diagnostics, Supplier<T> step) {
    int before = diagnostics.errorCount();
    T result = diagnostics.withErrorLimit(step);
    if (diagnostics.errorCount() > before) {
      throw new ReportedErrors(diagnostics.lastError());
    }
    return result;
  }

  /** Reports a fault, unless it only stands for others that were reported. */
  public static void report(Diagnostics diagnostics, InputException fault) {
    if (!(fault instanceof ReportedErrors)) {
      diagnostics.report(fault.diagnostic());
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
