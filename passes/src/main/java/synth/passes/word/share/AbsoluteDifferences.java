package synth.passes.word.share;

import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Compare;
import synth.ir.Operator.Mux;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.word.analysis.Readers;

/**
 * Builds {@code a < b ? b - a : a - b} from one adder. The carry of {@code t = b + ~a} is the
 * comparison, and the result is {@code t + 1} with it and {@code ~t} without. If the result is
 * summed, that 1 is only one more bit on the heap.
 */
public final class AbsoluteDifferences {
  private AbsoluteDifferences() {}

  /** The rewritten netlist, which is the argument if it has no such difference. */
  public static Netlist run(Netlist source, Style style) {
    Circuit circuit = new Circuit(source.copy());
    Readers readers = new Readers(source);
    boolean changed = false;
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Mux mux
          && source.driver(mux.select()) instanceof Compare compare
          && compare.relation() != Compare.Relation.EQUAL
          && (style != Style.FAST || isSummed(source, readers.onlyOfCell(id)))) {
        boolean signed = compare.relation() == Compare.Relation.SIGNED_LESS;
        IntegerWord low = IntegerWord.of(compare.left(), signed);
        IntegerWord high = IntegerWord.of(compare.right(), signed);
        if (!compare.inputs().hasUnknown()
            && isDifference(source, readers, id, mux.whenTrue(), high, low)
            && isDifference(source, readers, id, mux.whenFalse(), low, high)) {
          circuit.setOrigin(source.origin(id));
          rebuild(circuit, id, mux, low, high);
          changed = true;
        }
      }
    }
    return changed ? circuit.netlist().compact() : source;
  }

  private static boolean isSummed(Netlist netlist, int reader) {
    return reader >= 0
        && netlist.cell(reader) instanceof Arithmetic cell
        && cell.kind() == Arithmetic.Kind.ADD;
  }

  private static boolean isDifference(
      Netlist netlist, Readers readers, int mux, Value word, IntegerWord left, IntegerWord right) {
    int id = netlist.driverId(word.get(0));
    int width = word.width();
    return netlist.driver(word.get(0)) instanceof Arithmetic cell
        && cell.kind() == Arithmetic.Kind.SUBTRACT
        && cell.architecture() == Arithmetic.Architecture.ANY
        && readers.onlyOfCell(id) == mux
        && cell.width() >= width
        && word.equals(netlist.outputs(id).slice(0, width))
        && cell.left().slice(0, width).equals(left.resize(width))
        && cell.right().slice(0, width).equals(right.resize(width));
  }

  private static void rebuild(Circuit circuit, int id, Mux mux, IntegerWord low, IntegerWord high) {
    boolean signed = low.signed() || high.signed();
    int width = Math.max(commonWidth(low, signed), commonWidth(high, signed));
    Value minuend = biased(circuit, high.resize(width), signed);
    Value inverted = circuit.not(biased(circuit, low.resize(width), signed));
    Value total = circuit.sum(minuend.resize(width + 1, false), inverted.resize(width + 1, false));
    int less = total.msb();
    Value flipped = circuit.xor(total.slice(0, width), Value.filled(circuit.not(less), width));
    Value result =
        circuit.sum(flipped.resize(mux.width(), false), Value.of(less).resize(mux.width(), false));
    circuit.netlist().replace(circuit.netlist().outputs(id), result);
    circuit.netlist().replace(mux.select(), less);
  }

  private static int commonWidth(IntegerWord operand, boolean signed) {
    return operand.width() + (signed && !operand.signed() ? 1 : 0);
  }

  /** Flipping the signs of both operands makes them unsigned and keeps their difference. */
  private static Value biased(Circuit circuit, Value word, boolean signed) {
    return signed ? word.with(word.width() - 1, Value.of(circuit.not(word.msb()))) : word;
  }
}
