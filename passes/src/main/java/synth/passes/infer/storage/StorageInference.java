package synth.passes.infer.storage;

import synth.base.Diagnostics;
import synth.ir.Netlist;

/** Turns the processes of one module into wires, latches and flip-flops. */
public final class StorageInference {
  private StorageInference() {}

  /** Errors are left in the diagnostics, and then the result must not be used. */
  public static Netlist run(Netlist module, Diagnostics diagnostics) {
    Netlist converted =
        ProcessInference.run(
            MemoryInference.run(EventSupport.share(WeakLevels.withoutIdleStrengths(module))),
            diagnostics);
    StartingStates.check(converted);
    Netlist result = SharedVariables.run(converted, diagnostics);
    LatchEnables.note(result);
    Finding.report(result, diagnostics);
    StorageWarnings.report(result, diagnostics);
    return ResetPlacement.run(result, diagnostics);
  }
}
