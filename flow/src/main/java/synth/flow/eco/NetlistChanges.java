package synth.flow.eco;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import synth.flow.design.hierarchy.Hierarchy;
import synth.ir.Design;
import synth.ir.Net;
import synth.liberty.Library;
import synth.timing.GateNetwork;
import synth.timing.GateNetwork.Kind;

/**
 * How the library cells of a design differ from those of its reference netlist. A module counts
 * once for each of its instances.
 *
 * @param earlierCells how many cells the reference has
 * @param changes by hierarchical name
 */
public record NetlistChanges(int earlierCells, List<Change> changes) {
  /** What became of a cell. One that is rewired keeps its name and its library cell. */
  public enum Action {
    ADDED,
    REMOVED,
    /** It has its name, and another library cell. */
    SWAPPED,
    REWIRED
  }

  /**
   * One cell that differs.
   *
   * @param detail the earlier library cell, or the pins that have another driver
   */
  public record Change(String instance, Action action, String cell, String detail) {}

  /** A library cell, with what drives each of its pins. */
  private record Placed(String name, String cell, Map<String, String> drivers) {}

  public static NetlistChanges between(Design earlier, Design patched, Library library) {
    List<Placed> before = cells(earlier, library);
    NameTable<Placed> byName = new NameTable<>();
    before.forEach(cell -> byName.put(cell.name, cell));
    Set<Placed> gone = new LinkedHashSet<>(before);
    List<Change> changes = new ArrayList<>();
    for (Placed now : cells(patched, library)) {
      Placed was = byName.find(now.name).filter(gone::remove).orElse(null);
      if (was == null) {
        changes.add(new Change(now.name, Action.ADDED, now.cell, ""));
      } else if (!was.cell.equals(now.cell)) {
        changes.add(new Change(now.name, Action.SWAPPED, now.cell, "was " + was.cell));
      } else if (!was.drivers.equals(now.drivers)) {
        String pins =
            now.drivers.keySet().stream()
                .filter(pin -> !Objects.equals(now.drivers.get(pin), was.drivers.get(pin)))
                .collect(Collectors.joining(", "));
        changes.add(new Change(now.name, Action.REWIRED, now.cell, "at " + pins));
      }
    }
    gone.forEach(was -> changes.add(new Change(was.name, Action.REMOVED, was.cell, "")));
    changes.sort(Comparator.comparing(Change::action).thenComparing(Change::instance));
    return new NetlistChanges(before.size(), changes);
  }

  private static List<Placed> cells(Design design, Library library) {
    GateNetwork network = GateNetwork.of(Hierarchy.flatten(design), library);
    List<Placed> cells = new ArrayList<>();
    for (int gate = 0; gate < network.gateCount(); gate++) {
      if (network.isCell(gate)) {
        Map<String, String> drivers = new LinkedHashMap<>();
        NetworkNames.inputs(network, gate)
            .forEach((name, pin) -> drivers.put(name, driver(network, network.netOf(pin))));
        cells.add(new Placed(network.origin(gate).name(), network.cell(gate).name(), drivers));
      }
    }
    return cells;
  }

  private static String driver(GateNetwork network, int net) {
    if (Net.isConstant(net)) {
      return Net.toString(net);
    }
    int gate = network.driver(net);
    return network.kind(gate) == Kind.BUS
        ? ""
        : NameTable.simplified(network.origin(gate).name()) + "/" + network.outputOf(net);
  }

  public int count(Action action) {
    return (int) changes.stream().filter(change -> change.action == action).count();
  }

  /** How many cells of the reference still have their names and library cells. */
  public int keptCells() {
    return earlierCells - count(Action.REMOVED) - count(Action.SWAPPED);
  }
}
