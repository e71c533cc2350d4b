package synth.flow.design.hierarchy;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.ObjectId;
import synth.ir.Origin;
import synth.ir.Protection;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.hierarchy.InstanceTree;

/**
 * Finds the registers that capture data from another clock. Their holds may be what keeps a
 * changing value out, and a pass that sees one part of the design cannot tell.
 */
public final class CrossingRegisters {
  private static final int NO_CLOCK = -1;
  private static final int MANY_CLOCKS = -2;

  private final Netlist flat;

  /** For each cell, the clock of the registers from which its paths come. */
  private final int[] launching;

  private CrossingRegisters(Netlist flat) {
    this.flat = flat;
    launching = new int[flat.cellCount()];
    Arrays.fill(launching, NO_CLOCK);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int id = 0; id < launching.length; id++) {
        int clock = launching(flat.cell(id));
        changed |= clock != launching[id];
        launching[id] = clock;
      }
    }
  }

  /** Those of a flat module. Each output of an operator counts as read from all its inputs. */
  public static Set<ObjectId> of(Netlist flat) {
    CrossingRegisters paths = new CrossingRegisters(flat);
    Set<ObjectId> found = new HashSet<>();
    for (int id = 0; id < flat.cellCount(); id++) {
      if (flat.cell(id) instanceof Structure.Register register) {
        int from = paths.launching(Value.of(register.enable(), register.data()));
        if (from != NO_CLOCK && from != register.clock()) {
          found.add(flat.origin(id).id());
        }
      }
    }
    return found;
  }

  /** Lets those of a design with kept modules keep their values, in all instances of a module. */
  public static Design protect(Design design) {
    if (!Hierarchy.hasKeptModules(design)) {
      return design;
    }
    Set<ObjectId> capturing = of(Hierarchy.flatten(design));
    Map<String, Netlist> marked = new HashMap<>();
    InstanceTree.modules(design)
        .forEach(
            (path, module) -> {
              for (int id = 0; id < module.cellCount() && !capturing.isEmpty(); id++) {
                Origin origin = module.origin(id);
                if (origin.mayDifferFromSource() && capturing.contains(origin.under(path).id())) {
                  marked
                      .computeIfAbsent(module.name(), name -> module.copy())
                      .setOrigin(id, origin.protectedBy(Set.of(Protection.NO_REENCODE)));
                }
              }
            });
    return marked.isEmpty()
        ? design
        : design.transform(module -> marked.getOrDefault(module.name(), module));
  }

  private int launching(Cell cell) {
    if (cell instanceof Structure.Register register) {
      return register.clock();
    }
    return cell instanceof Structure.Storage || cell instanceof Structure.Instance
        ? NO_CLOCK
        : launching(cell.inputs());
  }

  private int launching(Value nets) {
    int clock = NO_CLOCK;
    for (int bit = 0; bit < nets.width(); bit++) {
      int other =
          Net.isConstant(nets.get(bit)) ? NO_CLOCK : launching[flat.driverId(nets.get(bit))];
      if (other != NO_CLOCK && other != clock) {
        clock = clock == NO_CLOCK ? other : MANY_CLOCKS;
      }
    }
    return clock;
  }
}
