package synth.passes.infer.storage;

import synth.base.Diagnostics;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure.Latch;
import synth.ir.Structure.Register;
import synth.ir.Structure.Storage;
import synth.ir.annotation.TypeStartValue;

/** Turns the processes of one module into wires, latches and flip-flops. */
public final class StorageInference {
  private StorageInference() {}

  /** Errors are left in the diagnostics, and then the result must not be used. */
  public static Netlist run(Netlist module, Diagnostics diagnostics) {
    Netlist converted =
        ProcessInference.run(
            EventSupport.share(WeakLevels.withoutIdleStrengths(module)), diagnostics);
    guardByType(converted);
    Netlist result = SharedVariables.run(converted, diagnostics);
    Finding.report(result, diagnostics);
    StorageWarnings.report(result, diagnostics);
    return ResetPlacement.run(result, diagnostics);
  }

  /** An initial value or an asynchronous reset says better how a bit starts than its type does. */
  private static void guardByType(Netlist netlist) {
    for (TypeStartValue signal : netlist.annotations(TypeStartValue.class)) {
      for (int bit = 0; bit < signal.bits().width(); bit++) {
        int net = signal.bits().get(bit);
        int start = signal.start().get(bit);
        if (netlist.driver(net) instanceof Storage old
            && old.initial() == Net.X
            && old.clear() == Net.ZERO
            && old.preset() == Net.ZERO) {
          netlist.set(
              netlist.driverId(net),
              old instanceof Register register
                  ? new Register(
                      register.clock(), old.enable(), old.data(), Net.ZERO, Net.ZERO, start)
                  : new Latch(old.enable(), old.data(), Net.ZERO, Net.ZERO, start));
        }
      }
    }
    netlist.removeAnnotations(TypeStartValue.class);
  }
}
