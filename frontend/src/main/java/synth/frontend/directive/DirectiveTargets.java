package synth.frontend.directive;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import synth.ir.Behaviour;
import synth.ir.Memory;
import synth.ir.Netlist;
import synth.ir.Protection;
import synth.ir.Structure;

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

  /** The protections of an instance. Those of registers pass to the registers in it. */
  public static Set<Protection> ofInstance(Set<Protection> asked) {
    Set<Protection> given = EnumSet.noneOf(Protection.class);
    if (asked.contains(Protection.NO_MERGE)) {
      return Protection.DONT_TOUCH;
    } else if (asked.contains(Protection.NO_FLATTEN)) {
      given.addAll(Set.of(Protection.NO_FLATTEN, Protection.NO_REMOVE, Protection.NO_RESIZE));
    }
    asked.stream()
        .filter(Set.of(Protection.NO_REENCODE, Protection.NO_RETIME)::contains)
        .forEach(given::add);
    return given;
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
        asked.stream().filter(Protection.INHERITED::contains).collect(Collectors.toSet());
    for (int id = 0; id < module.cellCount() && !ofRegisters.isEmpty(); id++) {
      if (module.cell(id) instanceof Behaviour.Assignment
          || module.cell(id) instanceof Memory
          || module.cell(id) instanceof Structure.Instance) {
        module.setOrigin(id, module.origin(id).protectedBy(ofRegisters));
      }
    }
  }
}
