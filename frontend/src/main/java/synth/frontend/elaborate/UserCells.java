package synth.frontend.elaborate;

import java.util.Set;
import synth.ir.Behaviour;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Protection;
import synth.ir.Structure.Instance;

/**
 * Protects the library cells that the source instantiates. In RTL they stay as they are. A design
 * with no logic but instances is a netlist of gates, whose cells may get other sizes.
 */
final class UserCells {
  private static final Set<Protection> IN_RTL = Set.of(Protection.NO_REMOVE, Protection.NO_RESIZE);
  private static final Set<Protection> IN_NETLIST = Set.of(Protection.NO_REMOVE);

  private UserCells() {}

  static void protect(Design design) {
    boolean isRtl =
        design.netlists().stream()
            .flatMap(module -> module.cells().stream())
            .anyMatch(cell -> cell instanceof Operator || cell instanceof Behaviour);
    for (Netlist module : design.netlists()) {
      for (int id = 0; id < module.cellCount(); id++) {
        if (module.cell(id) instanceof Instance instance
            && design.find(instance.module()).filter(Netlist::hasBody).isEmpty()) {
          module.setOrigin(id, module.origin(id).protectedBy(isRtl ? IN_RTL : IN_NETLIST));
        }
      }
    }
  }
}
