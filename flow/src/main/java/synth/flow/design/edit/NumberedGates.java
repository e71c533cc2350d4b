package synth.flow.design.edit;

import java.util.List;
import synth.base.InputException;
import synth.base.Location;
import synth.flow.design.rtl.ConstraintBinding;
import synth.ir.Design;
import synth.ir.Protection;
import synth.timing.constraints.Constraints;

/**
 * Constraints on the gates that mapping has numbered. Every step numbers its gates afresh, so such
 * a constraint would go to another gate.
 */
public final class NumberedGates {
  private NumberedGates() {}

  public static List<String> named(Constraints constraints) {
    return constraints.timedObjects().stream()
        .map(ConstraintBinding::cellOf)
        .filter(cell -> cell.matches("(.*\\.)?g\\d+"))
        .distinct()
        .toList();
  }

  /** Lets some gates keep their names and pins through a step that goes on from the gates. */
  public static Design protect(Design mapped, List<String> gates) {
    DesignEditor editor = new DesignEditor(mapped);
    gates.stream()
        .filter(editor::has)
        .forEach(
            gate -> editor.changeOrigin(gate, origin -> origin.protectedBy(Protection.SIZE_ONLY)));
    return editor.result();
  }

  /** Refuses a step that starts again from the generic netlist, which has none of them. */
  public static void requireNone(Design source, Design mapped, Constraints constraints) {
    for (String gate : named(constraints)) {
      if (new DesignEditor(mapped).has(gate) && !new DesignEditor(source).has(gate)) {
        throw new InputException(
            Location.NONE,
            "out-of-order",
            "a constraint names the gate '"
                + gate
                + "', which mapping again would not keep; run do_optimize_timing instead");
      }
    }
  }
}
