package synth.passes;

import java.util.function.Predicate;
import synth.base.Diagnostics;
import synth.base.Workers;

/**
 * What every pass is told about the run.
 *
 * @param enabled whether a pass, or an optional step of one, has been left switched on
 */
public record PassContext(
    Objective objective, Workers workers, Diagnostics diagnostics, Predicate<String> enabled) {
  /** A run on one thread, with nothing switched off. */
  public static PassContext of(Objective objective) {
    return new PassContext(objective, Workers.SINGLE, new Diagnostics(), name -> true);
  }

  public boolean runs(String step) {
    return enabled.test(step);
  }
}
