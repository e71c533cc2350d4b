package synth.ir.hierarchy;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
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

  /**
   * For each path of {@link #modules}, the names that its instances have now. They qualify the name
   * of a cell as flattening does, whereas a path stays the source's when an instance is renamed.
   */
  public static Map<InstancePath, InstancePath> presentNames(Design design) {
    Map<InstancePath, InstancePath> names = new HashMap<>();
    modules(design)
        .forEach(
            (path, module) -> {
              InstancePath named = names.computeIfAbsent(path, top -> top);
              for (int id = 0; id < module.cellCount(); id++) {
                if (child(design, module, id) != null) {
                  Origin origin = module.origin(id);
                  names.put(
                      path.resolve(origin.inside()), named.resolve(InstancePath.of(origin.name())));
                }
              }
            });
    return names;
  }

  /** Visits the cells of every instance, with the origins that they have from the top. */
  public static void forEachCell(Design design, BiConsumer<Cell, Origin> action) {
    Map<InstancePath, InstancePath> names = presentNames(design);
    modules(design)
        .forEach(
            (path, module) -> {
              InstancePath named = names.getOrDefault(path, path);
              for (int id = 0; id < module.cellCount(); id++) {
                action.accept(module.cell(id), module.origin(id).under(path, named));
              }
            });
  }

  private static void collect(
      Design design, Netlist module, InstancePath path, Map<InstancePath, Netlist> modules) {
    modules.put(path, module);
    for (int id = 0; id < module.cellCount(); id++) {
      Netlist child = child(design, module, id);
      if (child != null) {
        collect(design, child, path.resolve(module.origin(id).inside()), modules);
      }
    }
  }

  private static @Nullable Netlist child(Design design, Netlist module, int id) {
    return module.cell(id) instanceof Instance instance
        ? design
            .find(instance.module())
            .filter(child -> child.header().kind() != Netlist.Kind.LIBRARY_CELL)
            .orElse(null)
        : null;
  }
}
