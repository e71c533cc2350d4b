package synth.ir.hierarchy;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.InstancePath;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure.Instance;

/** A design seen from its top, in which a module counts once for each of its instances. */
public final class InstanceTree {
  private InstanceTree() {}

  /** The top, and the module or black box of every instance, parents first. */
  public static Map<InstancePath, Netlist> modules(Design design) {
    Map<InstancePath, Netlist> modules = new LinkedHashMap<>();
    collect(design, design.top(), InstancePath.TOP, modules);
    return modules;
  }

  /** Visits the cells of every instance, with the origins that they have from the top. */
  public static void forEachCell(Design design, BiConsumer<Cell, Origin> action) {
    modules(design)
        .forEach(
            (path, module) -> {
              for (int id = 0; id < module.cellCount(); id++) {
                action.accept(module.cell(id), module.origin(id).under(path));
              }
            });
  }

  private static void collect(
      Design design, Netlist module, InstancePath path, Map<InstancePath, Netlist> modules) {
    modules.put(path, module);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Instance instance) {
        Netlist child = design.find(instance.module()).orElse(null);
        if (child != null && child.header().kind() != Netlist.Kind.LIBRARY_CELL) {
          collect(design, child, path.resolve(module.origin(id).inside()), modules);
        }
      }
    }
  }
}
