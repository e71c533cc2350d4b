package synth.passes.word.mux;

import java.util.ArrayList;
import java.util.List;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Value;
import synth.ir.analysis.Multiplexers;
import synth.passes.datapath.Style;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.word.analysis.MuxBit;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.WordTiming;

/**
 * Rewrites {@code c ? a + b : a} as {@code a + (c ? b : 0)}. The adder passes {@code a} on while it
 * is idle, so the multiplexer loses an input, and a counter's enable becomes its carry in.
 */
public final class IdleOperands {
  private final Netlist source;
  private final Circuit circuit;
  private final Netlist netlist;
  private final Readers readers;
  private final WordTiming timing;

  private IdleOperands(Netlist source, Style style) {
    this.source = source;
    netlist = source.copy();
    circuit = new Circuit(netlist);
    readers = new Readers(source);
    timing = new WordTiming(source, netlist, style);
  }

  /** The rewritten netlist, which is the argument if no adder gains. */
  public static Netlist run(Netlist source, Style style) {
    IdleOperands pass = new IdleOperands(source, style);
    boolean changed = false;
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Arithmetic cell) {
        boolean adds = cell.kind() == Arithmetic.Kind.ADD;
        changed |=
            ((adds || cell.kind() == Arithmetic.Kind.SUBTRACT) && pass.rewrite(id, cell))
                || (adds
                    && pass.rewrite(
                        id,
                        new Arithmetic(
                            cell.kind(), cell.right(), cell.left(), cell.architecture())));
      }
    }
    return changed ? pass.netlist.compact() : source;
  }

  /** Tries to let the adder pass its left operand. */
  private boolean rewrite(int id, Arithmetic cell) {
    Value sum = source.outputs(id);
    int line = commonLine(sum);
    if (line == Net.X || cell.left().isConstant()) {
      return false;
    }
    boolean flip = cell.right().isKnown() && cell.right().msb() == Net.ONE;
    Value step = flip ? circuit.negate(cell.right()) : cell.right();
    // A constant step that is gated needs a full adder for each of its ones but the lowest.
    double gain =
        step.isKnown()
            ? 2 - 2.0 * step.toBigInteger(false).bitCount()
            : -IntegerWord.modular(step).width();
    for (int bit = 0; bit < sum.width(); bit++) {
      gain += gainOfPassing(sum.get(bit), cell.left().get(bit));
    }
    int delay = step.isKnown() ? 1 + WordTiming.MUX_DELAY : 1 + WordTiming.delay(cell);
    if (gain <= 1 || timing.arrival(line) + delay > timing.required(id) + WordTiming.MUX_DELAY) {
      return false;
    }
    boolean adds = (cell.kind() == Arithmetic.Kind.ADD) != flip;
    Value gated = circuit.and(step, Value.filled(line, step.width()));
    netlist.set(
        id,
        new Arithmetic(
            adds ? Arithmetic.Kind.ADD : Arithmetic.Kind.SUBTRACT,
            cell.left(),
            gated,
            cell.architecture()));
    passThrough(sum, cell.left());
    return true;
  }

  /** The condition under which multiplexers, which must be its only readers, choose a word. */
  private int commonLine(Value word) {
    int common = Net.X;
    for (int net : word.toArray()) {
      if (readers.count(net) == 0) {
        continue;
      }
      int reader = readers.onlyOfNet(net);
      if (reader < 0 || readers.count(net) > 1 || !MuxBit.isMultiplexer(source.cell(reader))) {
        return Net.X;
      }
      int line = lineOf(source.cell(reader), net);
      if (line == Net.X || (common != Net.X && line != common)) {
        return Net.X;
      }
      common = line;
    }
    return common;
  }

  private int lineOf(Cell multiplexer, int net) {
    List<Value> words = Multiplexers.dataInputs(multiplexer);
    for (int arm = 0; arm < words.size(); arm++) {
      if (words.get(arm).any(input -> input == net)) {
        return MuxBit.line(circuit, multiplexer, arm);
      }
    }
    return Net.X;
  }

  /** The bit of a multiplexer that reads {@code net}, if any does. */
  private int laneOf(int net) {
    for (Value word :
        readers.count(net) == 0
            ? List.<Value>of()
            : Multiplexers.dataInputs(source.cell(readers.onlyOfNet(net)))) {
      for (int bit = 0; bit < word.width(); bit++) {
        if (word.get(bit) == net) {
          return bit;
        }
      }
    }
    return -1;
  }

  /** The gates that one bit saves: two if its multiplexer goes, one if that loses an input. */
  private int gainOfPassing(int sumBit, int operandBit) {
    int lane = laneOf(sumBit);
    if (lane < 0 || Net.isConstant(operandBit)) {
      return 0;
    }
    Value data = MuxBit.of(netlist, netlist.firstNet(readers.onlyOfNet(sumBit)) + lane).data();
    boolean others = data.any(net -> net != sumBit && net != operandBit && !Net.isConstant(net));
    return !data.any(net -> net == operandBit) ? 0 : others ? 1 : 2;
  }

  private void passThrough(Value sum, Value operand) {
    for (int bit = 0; bit < sum.width(); bit++) {
      int lane = laneOf(sum.get(bit));
      if (lane >= 0 && !Net.isConstant(operand.get(bit))) {
        int reader = readers.onlyOfNet(sum.get(bit));
        List<Value> words = new ArrayList<>();
        for (Value word : Multiplexers.dataInputs(netlist.cell(reader))) {
          words.add(word.get(lane) == operand.get(bit) ? word.with(lane, sum.slice(bit, 1)) : word);
        }
        netlist.set(reader, MuxBit.multiplexer(MuxBit.selects(netlist.cell(reader)), words));
      }
    }
  }
}
