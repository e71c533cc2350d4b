package synth.ir.analysis;

import java.util.Optional;
import synth.ir.Behaviour;
import synth.ir.Cell;
import synth.ir.Memory;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;

/** What every pass after inference may rely on, and must leave true. */
public final class Invariants {
  private Invariants() {}

  /** The first invariant that the netlist breaks. */
  public static Optional<String> firstBroken(Netlist netlist) {
    for (int id = 0; id < netlist.cellCount(); id++) {
      String fault = fault(netlist, id);
      if (!fault.isEmpty()) {
        return Optional.of(
            "cell " + id + " of '" + netlist.name() + "', " + netlist.cell(id) + ", " + fault);
      }
    }
    return netlist.ports().stream()
        .filter(port -> port.outgoing().any(net -> !exists(netlist, net)))
        .findFirst()
        .map(port -> "port '" + port.name() + "' reads a net that is gone");
  }

  private static String fault(Netlist netlist, int id) {
    Cell cell = netlist.cell(id);
    if (cell instanceof Behaviour || cell instanceof Memory || cell instanceof Structure.Wire) {
      return "should not have outlived inference and compaction";
    } else if (cell.inputs().any(net -> !exists(netlist, net))) {
      return "reads a net that is gone";
    } else if (cell instanceof Operator && cell.inputs().any(net -> netlist.driverId(net) >= id)) {
      return "comes before a cell that it reads";
    }
    return cell instanceof Operator operator
            && DataOperands.of(operator).stream().map(Value::width).distinct().count() > 1
        ? "has operands of different widths"
        : "";
  }

  private static boolean exists(Netlist netlist, int net) {
    return net >= 0 && net < netlist.netCount() && netlist.resolve(net) == net;
  }
}
