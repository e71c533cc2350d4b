package synth.passes.infer;

import java.util.function.ToIntFunction;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Rewriter;
import synth.ir.Structure.Latch;
import synth.ir.Value;
import synth.passes.infer.storage.StorageInference;

/**
 * Turns what the front ends built into hardware: storage, tri-states and loop-free logic. It makes
 * no choice that the source leaves open, so the checker can take its result as the specification.
 */
public final class Inference {
  private Inference() {}

  /** Errors are left in the diagnostics, and then the result must not be used. */
  public static Design run(Design elaborated, boolean keepHierarchy, Diagnostics diagnostics) {
    return run(elaborated, keepHierarchy, circuit -> Net.ONE, diagnostics);
  }

  /** Checks case claims only where the net that {@code reachable} builds is 1. */
  public static Design run(
      Design elaborated,
      boolean keepHierarchy,
      ToIntFunction<Circuit> reachable,
      Diagnostics diagnostics) {
    Design stored = elaborated.transform(module -> StorageInference.run(module, diagnostics));
    return Flattening.run(stored, keepHierarchy)
        .transform(module -> finish(module, reachable, diagnostics));
  }

  private static Netlist finish(
      Netlist flat, ToIntFunction<Circuit> reachable, Diagnostics diagnostics) {
    Netlist resolved = TriStates.run(fold(flat), diagnostics);
    return CaseClaims.check(CombinationalLoops.cut(resolved, diagnostics), reachable, diagnostics);
  }

  /** Constants from other modules may leave a latch open for ever. */
  private static Netlist fold(Netlist netlist) {
    return Rewriter.rewrite(
        netlist,
        (circuit, id, cell) ->
            cell instanceof Latch latch
                    && latch.enable() == Net.ONE
                    && latch.clear() == Net.ZERO
                    && latch.preset() == Net.ZERO
                ? Value.of(latch.data())
                : circuit.add(cell));
  }
}
