package synth.passes;

import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import synth.base.Diagnostics;
import synth.base.Workers;
import synth.ir.Netlist;

/**
 * What every optimisation pass is told about the run.
 *
 * @param skipped the names of passes that are switched off, to measure what they gain
 * @param observer hears of each finished pass, to show progress or to prove its result
 */
public record PassContext(
    Goal goal,
    Effort effort,
    Workers workers,
    Diagnostics diagnostics,
    Set<String> skipped,
    BiConsumer<String, Supplier<Netlist>> observer) {
  /** A single-threaded run that nobody watches. */
  public static PassContext of(Goal goal, Effort effort) {
    return new PassContext(
        goal, effort, Workers.SINGLE, new Diagnostics(), Set.of(), (pass, result) -> {});
  }

  public boolean runs(String pass) {
    return !skipped.contains(pass);
  }

  /** Announces a pass's result, which is only built if the observer asks for it. */
  public void finished(String pass, Supplier<Netlist> result) {
    observer.accept(pass, result);
  }
}
