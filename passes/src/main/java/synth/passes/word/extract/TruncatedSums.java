package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.word.analysis.Readers;

/**
 * Lets a sum merge with one that reads only its upper bits, as in fixed-point code and in a
 * multiplier that adds and shifts right. {@code (s >> k) + a} is the upper part of {@code s + (a <<
 * k)}, whose lower part is that of {@code s}.
 */
public final class TruncatedSums {
  /** The cell that now stands for a sum, with {@code offset} more bits below. */
  private record Widened(int cell, int offset) {}

  private final Netlist source;
  private final Netlist netlist;
  private final Circuit circuit;
  private final Readers readers;
  private final BitSet afterArithmetic = new BitSet();
  private final Int2ObjectMap<Widened> widened = new Int2ObjectOpenHashMap<>();

  private TruncatedSums(Netlist source) {
    this.source = source;
    netlist = source.copy();
    circuit = new Circuit(netlist);
    readers = new Readers(source);
  }

  /** The rewritten netlist, which is the argument if no sum reads another in that way. */
  public static Netlist run(Netlist source) {
    if (source.cells().stream().filter(TruncatedSums::isSum).count() < 2) {
      return source;
    }
    TruncatedSums pass = new TruncatedSums(source);
    for (int id = 0; id < source.cellCount(); id++) {
      Cell cell = source.cell(id);
      if (cell instanceof Arithmetic sum && isSum(sum) && sum.kind() != Kind.MULTIPLY) {
        if (!pass.widen(id, sum, /* onRight= */ false)) {
          pass.widen(id, sum, /* onRight= */ true);
        }
      }
      pass.afterArithmetic.set(
          id,
          cell instanceof Arithmetic
              || (cell instanceof Operator && pass.followsArithmetic(cell.inputs())));
    }
    return pass.widened.isEmpty() ? source : pass.netlist.compact();
  }

  private static boolean isSum(Cell cell) {
    return cell instanceof Arithmetic sum
        && !sum.kind().divides()
        && (sum.kind() == Kind.MULTIPLY || sum.architecture() == Architecture.ANY);
  }

  private boolean followsArithmetic(Value nets) {
    return nets.any(net -> !Net.isConstant(net) && afterArithmetic.get(source.driverId(net)));
  }

  private boolean widen(int id, Arithmetic cell, boolean onRight) {
    IntegerWord operand = IntegerWord.modular(onRight ? cell.right() : cell.left());
    Value other = onRight ? cell.left() : cell.right();
    int inner = operand.width() < 2 ? -1 : source.driverId(operand.bit(0));
    if (inner < 0 || !isSum(source.cell(inner)) || !isUpperPart(operand.bits(), inner, id)) {
      return false;
    }
    Widened whole = widened.getOrDefault(inner, new Widened(inner, 0));
    int offset = whole.offset + source.bitOf(operand.bit(0));
    // Such an operand would hold up the merged tree, and might itself read the low bits.
    if (offset == 0 || followsArithmetic(other)) {
      return false;
    }
    Value copy = netlist.add(netlist.cell(whole.cell), source.origin(inner));
    Value sum =
        copy.slice(0, offset + operand.width()).resize(offset + cell.width(), operand.signed());
    // Subtracted from ones, the low bits borrow nothing and come out inverted.
    boolean inverts = onRight && cell.kind() == Kind.SUBTRACT;
    Value shifted = Value.filled(Net.of(inverts), offset).append(other);
    Value result =
        netlist.add(
            new Arithmetic(
                cell.kind(), onRight ? shifted : sum, onRight ? sum : shifted, Architecture.ANY),
            source.origin(id));
    Value low = result.slice(0, offset);
    circuit.setOrigin(source.origin(id));
    netlist.replace(netlist.outputs(whole.cell).slice(0, offset), inverts ? circuit.not(low) : low);
    netlist.replace(source.outputs(id), result.slice(offset, cell.width()));
    widened.put(id, new Widened(netlist.driverId(result.get(0)), offset));
    return true;
  }

  /** Whether a word is all that is read of a cell from some bit up, and only by one operand. */
  private boolean isUpperPart(Value word, int inner, int reader) {
    Value outputs = source.outputs(inner);
    int first = source.bitOf(word.get(0));
    Value upper = outputs.slice(first, outputs.width() - first);
    return word.width() <= upper.width()
        && word.equals(upper.slice(0, word.width()))
        && Arrays.stream(upper.toArray())
            .allMatch(net -> readers.count(net) == 0 || readers.onlyOfNet(net) == reader);
  }
}
