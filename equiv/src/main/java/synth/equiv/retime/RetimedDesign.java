package synth.equiv.retime;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.ir.analysis.Invariants;
import synth.ir.annotation.CaseAssumption;
import synth.ir.annotation.hint.RetimedLogic;
import synth.ir.annotation.hint.SequentialCircuit;
import synth.ir.hierarchy.InstanceTree;

/**
 * A design as it was just before and just after retiming, where each move has been checked.
 *
 * @param registers the hierarchical names of the registers that were free to move
 * @param cycles the most registers that crossed one gate forwards
 */
public record RetimedDesign(Design before, Design after, Set<String> registers, int cycles) {
  /**
   * Builds both from the shells of a guide. A false hint gives an {@link IllegalArgumentException}.
   */
  public static RetimedDesign of(Design shells) {
    requireTree(shells, shells.top(), shells.netlists().size());
    Set<String> names = new HashSet<>();
    int cycles = 0;
    for (Map.Entry<InstancePath, Netlist> instance : InstanceTree.modules(shells).entrySet()) {
      for (RetimedLogic logic : instance.getValue().annotations(RetimedLogic.class)) {
        MoveCheck.verify(logic);
        logic
            .after()
            .flipFlops()
            .forEach(flipFlop -> names.add(instance.getKey().qualify(flipFlop.origin().name())));
        cycles = logic.lags().stream().mapToInt(lag -> -lag).reduce(cycles, Math::max);
      }
    }
    return new RetimedDesign(
        shells.transform(shell -> complete(shell, RetimedLogic::before)),
        shells.transform(shell -> complete(shell, RetimedLogic::after)),
        names,
        cycles);
  }

  private static void requireTree(Design design, Netlist module, int levels) {
    if (levels == 0) {
      throw new IllegalArgumentException("module '" + module.name() + "' holds itself");
    }
    module.cells().stream()
        .flatMap(
            cell ->
                cell instanceof Structure.Instance instance
                    ? design.find(instance.module()).stream()
                    : Stream.empty())
        .distinct()
        .forEach(child -> requireTree(design, child, levels - 1));
  }

  private static Netlist complete(
      Netlist shell, Function<RetimedLogic, SequentialCircuit> version) {
    Netlist module = shell.copy();
    module.removeAnnotations(RetimedLogic.class);
    // The reference names these already.
    module.removeAnnotations(CaseAssumption.class);
    shell
        .annotations(RetimedLogic.class)
        .forEach(logic -> logic.build(version.apply(logic), module));
    Netlist compact = module.compact();
    Invariants.firstBroken(compact)
        .ifPresent(
            broken -> {
              throw new IllegalArgumentException(broken);
            });
    return compact;
  }
}
