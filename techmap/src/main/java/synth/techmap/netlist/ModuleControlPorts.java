package synth.techmap.netlist;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.ir.Cell;
import synth.ir.Design;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Port;
import synth.ir.Structure;
import synth.ir.Value;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.techmap.storage.StorageCell;

/**
 * The ports through which a clock, a latch's gate or an asynchronous control passes from one kept
 * module to another.
 */
public record ModuleControlPorts(Set<Name> names) {
  /** A port of a module. */
  public record Name(String module, String port) {}

  /** Traces the controls of an inferred design back through its hierarchy. */
  public static ModuleControlPorts of(Design design, Library library) {
    ModuleControlPorts ports = new ModuleControlPorts(new HashSet<>());
    List<Netlist> modules = design.netlists().stream().filter(Netlist::hasBody).toList();
    for (int known = -1; modules.size() > 1 && known < ports.names.size(); ) {
      known = ports.names.size();
      modules.forEach(module -> ports.trace(module, library));
    }
    return ports;
  }

  /** The nets of a module on which a glitch can change stored state, here or elsewhere. */
  IntArrayList controls(Netlist module, Library library) {
    IntArrayList nets = new IntArrayList();
    for (int id = 0; id < module.cellCount(); id++) {
      if (module.cell(id) instanceof Structure.Storage storage) {
        nets.add(storage.trigger());
        nets.add(storage.clear());
        nets.add(storage.preset());
      } else if (module.cell(id) instanceof Structure.Instance instance) {
        LibraryCell cell = library.cell(instance.module()).orElse(null);
        Set<String> pins = cell == null ? Set.of() : StorageCell.controlPins(cell);
        for (Structure.Instance.Pin pin : instance.pins()) {
          if (pins.contains(pin.name())
              || names.contains(new Name(instance.module(), pin.name()))) {
            append(nets, pin.input());
          }
        }
      }
    }
    for (Port port : module.ports()) {
      if (names.contains(new Name(module.name(), port.name()))) {
        append(nets, port.outgoing());
      }
    }
    return nets;
  }

  /** The nets of a flat module from which logic alone leads to a control. */
  public static BitSet controlCones(Netlist flat, Library library) {
    return new ModuleControlPorts(new HashSet<>()).trace(flat, library);
  }

  private BitSet trace(Netlist module, Library library) {
    IntArrayList pending = controls(module, library);
    BitSet reachedCells = new BitSet();
    BitSet reachedNets = new BitSet();
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      Cell driver = Net.isConstant(net) ? null : module.driver(net);
      reachedNets.set(net);
      if (driver instanceof Structure.Instance instance) {
        names.add(new Name(instance.module(), instance.outputAt(module.bitOf(net)).pin().name()));
      } else if ((driver instanceof Operator || driver instanceof Structure.Barrier)
          && !reachedCells.get(module.driverId(net))) {
        reachedCells.set(module.driverId(net));
        append(pending, driver.inputs());
      }
    }
    for (Port port : module.ports()) {
      if (port.incoming().any(reachedNets::get)) {
        names.add(new Name(module.name(), port.name()));
      }
    }
    return reachedNets;
  }

  private static void append(IntArrayList nets, Value value) {
    nets.addElements(nets.size(), value.toArray());
  }
}
