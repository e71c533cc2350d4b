package synth.frontend.elaborate;

import java.util.stream.IntStream;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.ir.Behaviour;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Origin;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * The values in a module that only simulation has. Each is refused if any logic that is kept reads
 * it.
 */
final class SimulationValues {
  /**
   * Starts the names of the cells that stand for them; the rest of the name is the error's text.
   */
  private static final String MARK = "\0";

  private boolean present;

  Value add(Netlist netlist, int width, Location location, String complaint) {
    present = true;
    Structure.Bus undriven = new Structure.Bus(Structure.Bus.Resolution.WIRE, Value.EMPTY);
    Origin origin = Origin.named(MARK + complaint, location);
    return Value.generate(width, bit -> netlist.add(undriven, origin).get(0));
  }

  static boolean isOne(Netlist netlist, int net) {
    return !Net.isConstant(net) && netlist.origin(netlist.driverId(net)).name().startsWith(MARK);
  }

  /** Reports those that feed logic, and returns the compact netlist without the others. */
  Netlist check(Netlist netlist, Diagnostics diagnostics) {
    if (!present) {
      return netlist;
    }
    // A condition that guards no assignment is still among the tests of its process.
    Netlist logic = netlist.copy();
    for (int id = 0; id < logic.cellCount(); id++) {
      if (logic.cell(id) instanceof Behaviour.Trigger trigger) {
        logic.set(id, new Behaviour.Trigger(trigger.edges(), Value.EMPTY, trigger.intent()));
      } else if (logic.cell(id) instanceof Behaviour.Claim) {
        logic.remove(id);
      }
    }
    Netlist kept = logic.compact();
    cells(kept)
        .mapToObj(kept::origin)
        .forEach(
            origin ->
                diagnostics.error(
                    origin.location(),
                    "not-synthesizable",
                    origin.name().substring(MARK.length())));
    cells(netlist).forEach(id -> netlist.replace(netlist.firstNet(id), Net.X));
    return netlist.compact();
  }

  private static IntStream cells(Netlist netlist) {
    return IntStream.range(0, netlist.cellCount())
        .filter(id -> netlist.origin(id).name().startsWith(MARK));
  }
}
