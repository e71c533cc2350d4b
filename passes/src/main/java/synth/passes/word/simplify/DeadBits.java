package synth.passes.word.simplify;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Shift;
import synth.ir.Rewriter;
import synth.ir.Structure;
import synth.ir.Value;
import synth.ir.analysis.DataOperands;

/**
 * Removes the bits of operators that no output depends on, and with them the registers that only
 * such bits read, like the unused top of a counter.
 */
public final class DeadBits {
  private final Netlist netlist;
  private final BitSet live = new BitSet();
  private final IntArrayList pending = new IntArrayList();

  /** For each cell, one more than its highest live output. */
  private final int[] liveWidths;

  private DeadBits(Netlist netlist) {
    this.netlist = netlist;
    liveWidths = new int[netlist.cellCount()];
  }

  /** The trimmed netlist, which is the argument if there is nothing to trim. */
  public static Netlist run(Netlist netlist) {
    DeadBits trimming = new DeadBits(netlist);
    trimming.findLive();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (trimming.hasDeadBits(id)) {
        return Rewriter.rewrite(netlist, trimming::trim);
      }
    }
    return netlist;
  }

  private void findLive() {
    netlist.ports().forEach(port -> mark(port.outgoing()));
    for (int id = 0; id < netlist.cellCount(); id++) {
      Cell cell = netlist.cell(id);
      if (cell.endsPaths()
          && (!(cell instanceof Structure.Storage) || !netlist.origin(id).mayRemove())) {
        mark(cell.inputs());
      }
    }
    while (!pending.isEmpty()) {
      int net = pending.popInt();
      int id = netlist.driverId(net);
      int before = liveWidths[id];
      liveWidths[id] = Math.max(before, netlist.bitOf(net) + 1);
      markInputs(netlist.cell(id), netlist.bitOf(net), before);
    }
  }

  private void markInputs(Cell cell, int bit, int liveBefore) {
    if (DataOperands.isBitParallel(cell)) {
      mark(DataOperands.inputsOfBit((Operator) cell, bit));
    } else if (carriesUpward(cell)) {
      if (bit >= liveBefore) {
        mark(
            DataOperands.map((Operator) cell, word -> word.slice(liveBefore, bit + 1 - liveBefore))
                .inputs());
      }
    } else if (liveBefore == 0) {
      mark(cell.inputs());
    }
  }

  private void mark(Value nets) {
    for (int bit = 0; bit < nets.width(); bit++) {
      int net = nets.get(bit);
      if (!Net.isConstant(net) && !live.get(net)) {
        live.set(net);
        pending.add(net);
      }
    }
  }

  private boolean hasDeadBits(int id) {
    Cell cell = netlist.cell(id);
    return DataOperands.isBitParallel(cell)
        ? live.nextClearBit(netlist.firstNet(id)) < netlist.firstNet(id) + cell.width()
        : carriesUpward(cell) && liveWidths[id] < cell.width();
  }

  private Value trim(Circuit circuit, int id, Cell cell) {
    if (!hasDeadBits(id)) {
      return circuit.add(cell);
    }
    IntArrayList bits = new IntArrayList();
    for (int bit = 0; bit < liveWidths[id]; bit++) {
      if (carriesUpward(cell) || live.get(netlist.firstNet(id) + bit)) {
        bits.add(bit);
      }
    }
    Value kept = Value.of(bits.toIntArray());
    Value narrow = circuit.add(DataOperands.map((Operator) cell, word -> kept.map(word::get)));
    int[] outputs = Value.filled(Net.X, cell.width()).toArray();
    for (int lane = 0; lane < kept.width(); lane++) {
      outputs[kept.get(lane)] = narrow.get(lane);
    }
    return Value.of(outputs);
  }

  /** Whether each output depends only on data bits at its place and below. */
  private static boolean carriesUpward(Cell cell) {
    return (cell instanceof Arithmetic arithmetic && !arithmetic.kind().divides())
        || (cell instanceof Shift shift && shift.kind() == Shift.Kind.LEFT);
  }
}
