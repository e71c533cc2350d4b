package synth.ir.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.stream.IntStream;
import synth.ir.Cell;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Value;

/** The nets that some roots depend on through operators alone, the roots included. */
public final class OperatorCone {
  private final Netlist netlist;
  private final IntSet nets = new IntOpenHashSet();

  public OperatorCone(Netlist netlist, Value roots) {
    this.netlist = netlist;
    IntSet wholeCells = new IntOpenHashSet();
    for (IntArrayList open = new IntArrayList(roots.toArray()); !open.isEmpty(); ) {
      int net = open.popInt();
      if (!Net.isConstant(net) && nets.add(net) && netlist.driver(net) instanceof Operator cell) {
        Value own = inputsOfBit(cell, netlist.bitOf(net));
        if (own.width() > 0 || wholeCells.add(netlist.driverId(net))) {
          open.addElements(open.size(), (own.width() > 0 ? own : cell.inputs()).toArray());
        }
      }
    }
  }

  /** What one bit of an operator reads if it works bit by bit; nothing for other cells. */
  public static Value inputsOfBit(Cell cell, int bit) {
    if (cell instanceof Operator.Mux mux) {
      return Value.of(mux.select(), mux.whenTrue().get(bit), mux.whenFalse().get(bit));
    } else if (cell instanceof Operator.Bitwise gate) {
      return Value.of(gate.left().get(bit), gate.right().get(bit));
    }
    return cell instanceof Operator.Not not ? not.operand().slice(bit, 1) : Value.EMPTY;
  }

  public boolean containsAny(Value sought) {
    return sought.any(nets::contains);
  }

  /** In rising order, which in a compact netlist has each net after those that it reads. */
  public IntStream nets() {
    return nets.intStream().sorted();
  }

  /** The nets that no operator drives. */
  public IntStream leaves() {
    return nets().filter(net -> !(netlist.driver(net) instanceof Operator));
  }
}
