package synth.passes.infer;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import synth.base.Diagnostics;
import synth.ir.Circuit;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Rewriter;
import synth.ir.Structure.Latch;
import synth.ir.Value;
import synth.passes.infer.analysis.LeafDrivers;
import synth.passes.infer.drive.DrivenInput;
import synth.passes.infer.drive.TriStates;
import synth.passes.infer.storage.RegisterFiles;
import synth.passes.infer.storage.StorageInference;
import synth.passes.infer.storage.UndrivenNets;

/**
 * Turns what the front ends built into hardware: storage, tri-states and loop-free logic. It makes
 * no choice that the source leaves open, so the checker can take its result as the specification.
 */
public final class Inference {
  private Inference() {}

  /**
   * Both halves, with every memory built from flip-flops. Errors are left in the diagnostics, and
   * then the result must not be used.
   */
  public static Design run(Design elaborated, boolean keepHierarchy, Diagnostics diagnostics) {
    return run(
        elaborated,
        keepHierarchy,
        circuit -> nets -> Net.ONE,
        cell -> Optional.empty(),
        diagnostics);
  }

  /**
   * The same, with what inference cannot know by itself.
   *
   * @param reachable builds a net that is 1 while the machines that own some nets are in states
   *     that they can reach
   * @param library the behaviour of a library cell by its name, to tell when its outputs float
   */
  public static Design run(
      Design elaborated,
      boolean keepHierarchy,
      Function<Circuit, ToIntFunction<Value>> reachable,
      Function<String, Optional<Netlist>> library,
      Diagnostics diagnostics) {
    return flatten(
            inferStorage(elaborated, diagnostics), keepHierarchy, reachable, library, diagnostics)
        .transform(RegisterFiles::build);
  }

  /**
   * The first half. Its result has the source's whole hierarchy and an id for every register
   * outside a memory, so this is where constraints and protections are bound.
   */
  public static Design inferStorage(Design elaborated, Diagnostics diagnostics) {
    UndrivenNets.report(elaborated, diagnostics);
    return elaborated.transform(
        module ->
            DrivenInput.note(StorageInference.run(KeptWires.exposeFeedback(module), diagnostics)));
  }

  /** The second half: flattens what is not kept, and builds the wires that span modules. */
  public static Design flatten(
      Design stored,
      boolean keepHierarchy,
      Function<Circuit, ToIntFunction<Value>> reachable,
      Function<String, Optional<Netlist>> library,
      Diagnostics diagnostics) {
    LeafDrivers leaves = new LeafDrivers(stored, library);
    Design flat =
        Flattening.run(stored, keepHierarchy).transform(module -> KeptWires.run(module, leaves));
    return KeptBoundaries.run(flat, leaves, diagnostics)
        .transform(module -> finish(module, reachable, leaves, diagnostics));
  }

  private static Netlist finish(
      Netlist flat,
      Function<Circuit, ToIntFunction<Value>> reachable,
      LeafDrivers leaves,
      Diagnostics diagnostics) {
    Netlist folded = fold(flat);
    folded.removeAnnotations(DrivenInput.class);
    Netlist resolved = TriStates.run(folded, leaves, diagnostics);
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
