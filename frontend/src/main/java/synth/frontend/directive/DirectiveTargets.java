package synth.frontend.directive;

import java.util.Set;
import java.util.stream.Collectors;
import synth.ir.Behaviour;
import synth.ir.Netlist;
import synth.ir.Protection;

/** What the protections that directives ask for mean for each kind of object. */
public final class DirectiveTargets {
  private DirectiveTargets() {}

  /**
   * Whether a signal's net is kept, besides any register that holds it. What preserves a register
   * keeps a net only if no process writes it.
   */
  public static boolean keepsNet(Set<Protection> asked, boolean writtenByProcess) {
    return asked.contains(Protection.NO_REMOVE)
        || (asked.contains(Protection.NO_MERGE) && !writtenByProcess);
  }

  /** The protections of an instance. */
  public static Set<Protection> ofInstance(Set<Protection> asked) {
    return asked.contains(Protection.NO_MERGE) || asked.contains(Protection.NO_FLATTEN)
        ? Protection.DONT_TOUCH
        : Set.of();
  }

  /** Whether a module stays a level of its own. */
  public static boolean keepsModule(Set<Protection> asked) {
    return asked.contains(Protection.NO_REMOVE) || asked.contains(Protection.NO_FLATTEN);
  }

  /** Keeps an elaborated module apart, and preserves its registers, as far as that is asked. */
  public static void applyToModule(Netlist module, Set<Protection> asked) {
    if (keepsModule(asked) && module.hasBody()) {
      module.setHeader(module.header().withKind(Netlist.Kind.KEPT_MODULE));
    }
    Set<Protection> ofRegisters =
        asked.stream().filter(Protection.PRESERVED::contains).collect(Collectors.toSet());
    for (int id = 0; id < module.cellCount() && !ofRegisters.isEmpty(); id++) {
      if (module.cell(id) instanceof Behaviour.Assignment) {
        module.setOrigin(id, module.origin(id).protectedBy(ofRegisters));
      }
    }
  }
}
