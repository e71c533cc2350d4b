package synth.reports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.flow.design.Hierarchy;
import synth.flow.design.Snapshot;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Structure;
import synth.liberty.LibraryCell;

/**
 * Area by cell, kind and hierarchy. Flattening loses the module that a gate came from, so there a
 * gate counts for the instance whose register it feeds.
 */
public final class AreaReport {
  /** A number of cells with their area. */
  public record Share(int cells, double area) {
    static final Share NONE = new Share(0, 0);

    Share plus(Share other) {
      return new Share(cells + other.cells, area + other.area);
    }
  }

  private final Snapshot snapshot;
  private final Map<String, Netlist> instances;
  private final Map<String, Map<LibraryCell, Share>> owned = new LinkedHashMap<>();

  public AreaReport(Snapshot snapshot) {
    this.snapshot = snapshot;
    instances = Hierarchy.instances(snapshot.source());
    instances.keySet().forEach(path -> owned.put(path, new LinkedHashMap<>()));
    count(snapshot.current().top(), "");
  }

  /** The cells that each instance holds itself, by its path; the top's path is empty. */
  public Map<String, Map<LibraryCell, Share>> owned() {
    return owned;
  }

  public List<Table> tables() {
    return List.of(
        grouped(
            Table.of("areaByKind", "Area by kind", "kind", "cells", "area"),
            cell -> CellKind.of(cell).label()),
        byHierarchy(),
        grouped(
            Table.of("areaByCell", "Area by cell", "cell", "cells", "area"), LibraryCell::name));
  }

  private void count(Netlist module, String prefix) {
    @Nullable String[] owners = owners(module, prefix);
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Instance instance) {
        Netlist child =
            snapshot.current().find(instance.module()).filter(Netlist::hasBody).orElse(null);
        LibraryCell cell = libraryCell(module, id);
        if (child != null) {
          count(child, prefix + module.origin(id).name() + ".");
        } else if (cell != null) {
          String owner = owners[id] != null ? owners[id] : enclosing(prefix);
          owned
              .computeIfAbsent(owner, path -> new LinkedHashMap<>())
              .merge(cell, new Share(1, cell.area()), Share::plus);
        }
      }
    }
  }

  /** Registers and named instances go by their paths, and pass that on to the gates before them. */
  private @Nullable String[] owners(Netlist module, String prefix) {
    @Nullable String[] owners = new String[module.cellCount()];
    IntArrayList queue = new IntArrayList();
    for (int id = 0; id < owners.length; id++) {
      LibraryCell cell = libraryCell(module, id);
      if (cell != null && (!cell.isCombinational() || module.origin(id).name().contains("."))) {
        owners[id] = enclosing(prefix + module.origin(id).name());
        queue.add(id);
      }
    }
    for (int next = 0; next < queue.size(); next++) {
      for (int net : module.cell(queue.getInt(next)).inputs().toArray()) {
        if (!Net.isConstant(net)
            && owners[module.driverId(net)] == null
            && libraryCell(module, module.driverId(net)) != null) {
          owners[module.driverId(net)] = owners[queue.getInt(next)];
          queue.add(module.driverId(net));
        }
      }
    }
    return owners;
  }

  /** The path of the innermost instance above a name. */
  private String enclosing(String name) {
    String path = name;
    do {
      path = path.substring(0, Math.max(0, path.lastIndexOf('.')));
    } while (!instances.containsKey(path));
    return path;
  }

  private @Nullable LibraryCell libraryCell(Netlist module, int id) {
    return module.cell(id) instanceof Structure.Instance instance
        ? snapshot.library().cell(instance.module()).orElse(null)
        : null;
  }

  private Table grouped(Table table, Function<LibraryCell, String> groupOf) {
    Map<String, Share> groups = new TreeMap<>();
    owned
        .values()
        .forEach(
            cells ->
                cells.forEach(
                    (cell, share) -> groups.merge(groupOf.apply(cell), share, Share::plus)));
    groups.entrySet().stream()
        .sorted(Comparator.comparingDouble(group -> -group.getValue().area))
        .forEach(group -> table.add(group.getKey(), group.getValue().cells, group.getValue().area));
    return table;
  }

  private Table byHierarchy() {
    Map<String, Share> totals = new HashMap<>();
    owned.forEach(
        (owner, cells) -> {
          Share own = cells.values().stream().reduce(Share.NONE, Share::plus);
          for (String path = owner; !path.isEmpty(); path = enclosing(path)) {
            totals.merge(path, own, Share::plus);
          }
          totals.merge("", own, Share::plus);
        });
    Table table =
        Table.of("areaByHierarchy", "Area by hierarchy", "instance", "module", "cells", "area");
    instances.forEach(
        (path, module) -> {
          Share total = totals.getOrDefault(path, Share.NONE);
          table.add(path.isEmpty() ? "(top)" : path, module.name(), total.cells, total.area);
        });
    return table;
  }
}
