package synth.frontend.elaborate;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/**
 * Gives a signal a copy of the operator that drives it, if an equal expression elsewhere shares
 * that. A constraint on the signal's net then finds just the signal's own readers. Inference shares
 * the copies again, unless a constraint names them.
 */
final class OwnOperators {
  private final Netlist netlist;
  private final int[] uses;

  /** Cells must still read the signals themselves, and not yet their drivers. */
  OwnOperators(Netlist netlist) {
    this.netlist = netlist;
    uses = new int[netlist.netCount()];
    for (Cell cell : netlist.cells()) {
      for (int net : cell.inputs().toArray()) {
        uses[net]++;
      }
    }
  }

  /** Maps the bits of one signal's value, which no cell reads on its behalf, to its own. */
  IntUnaryOperator forWire() {
    Int2ObjectMap<Value> copies = new Int2ObjectOpenHashMap<>(0);
    return net -> isOperator(net) && uses[net]++ > 0 ? copy(net, copies) : net;
  }

  /** The same for a value that the one assignment of a process reads. */
  Value forAssignment(Value next) {
    Int2ObjectMap<Value> copies = new Int2ObjectOpenHashMap<>(0);
    return next.map(net -> isOperator(net) && uses[net] > 1 ? copy(net, copies) : net);
  }

  private boolean isOperator(int net) {
    return net < uses.length && !Net.isConstant(net) && netlist.driver(net) instanceof Operator;
  }

  private int copy(int net, Int2ObjectMap<Value> copies) {
    return copies
        .computeIfAbsent(
            netlist.driverId(net), (int id) -> netlist.add(netlist.cell(id), netlist.origin(id)))
        .get(netlist.bitOf(net));
  }
}
