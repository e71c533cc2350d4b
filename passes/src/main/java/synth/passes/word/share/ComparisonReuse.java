package synth.passes.word.share;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Compare;
import synth.ir.Value;

/**
 * Takes comparisons from work that is done anyway: {@code a < b} from the borrow of {@code a - b},
 * and {@code b < a} from {@code a < b} and {@code a == b}.
 */
public final class ComparisonReuse {
  private static final int LEAST_WIDTH = 4;
  private static final int NONE = -1;

  private record Operands(Value left, Value right) {}

  private final Netlist source;
  private final Circuit circuit;

  /** Subtractors by the lowest bits of their operands. */
  private final Map<Operands, List<Integer>> subtractors = new HashMap<>();

  private final Map<Compare, Integer> comparisons = new HashMap<>();

  private ComparisonReuse(Netlist source) {
    this.source = source;
    circuit = new Circuit(source.copy());
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Arithmetic cell && cell.kind() == Arithmetic.Kind.SUBTRACT) {
        subtractors
            .computeIfAbsent(lowest(cell.left(), cell.right()), key -> new ArrayList<>())
            .add(id);
      } else if (source.cell(id) instanceof Compare cell) {
        comparisons.put(cell, source.firstNet(id));
      }
    }
  }

  /** The rewritten netlist, which is the argument if nothing can be reused. */
  public static Netlist run(Netlist source) {
    ComparisonReuse pass = new ComparisonReuse(source);
    boolean changed = false;
    for (int id = 0; id < source.cellCount(); id++) {
      if (source.cell(id) instanceof Compare cell
          && cell.relation() != Compare.Relation.EQUAL
          && cell.left().width() >= LEAST_WIDTH) {
        pass.circuit.setOrigin(source.origin(id));
        int result = pass.fromSubtractor(id, cell);
        result = result == NONE ? pass.fromOpposite(id, cell) : result;
        if (result != NONE) {
          pass.circuit.netlist().replace(source.firstNet(id), result);
          changed = true;
        }
      }
    }
    return changed ? pass.circuit.netlist().compact() : source;
  }

  private static Operands lowest(Value left, Value right) {
    return new Operands(left.slice(0, 1), right.slice(0, 1));
  }

  /** Of two opposite comparisons without a subtractor, the later one is derived. */
  private int fromOpposite(int id, Compare cell) {
    Integer equal = comparisons.get(new Compare(Compare.Relation.EQUAL, cell.left(), cell.right()));
    if (equal == null) {
      equal = comparisons.get(new Compare(Compare.Relation.EQUAL, cell.right(), cell.left()));
    }
    if (equal == null || cell.left().isConstant() || cell.right().isConstant()) {
      return NONE;
    }
    Compare opposite = new Compare(cell.relation(), cell.right(), cell.left());
    int greater = fromSubtractor(id, opposite);
    int existing = comparisons.getOrDefault(opposite, Integer.MAX_VALUE);
    greater = greater == NONE && existing < source.firstNet(id) ? existing : greater;
    return greater == NONE ? NONE : circuit.not(circuit.or(greater, equal));
  }

  private int fromSubtractor(int id, Compare cell) {
    int width = cell.left().width();
    for (int subtractor : subtractors.getOrDefault(lowest(cell.left(), cell.right()), List.of())) {
      Arithmetic difference = (Arithmetic) source.cell(subtractor);
      int common = 0;
      while (common < Math.min(width, difference.width())
          && difference.left().get(common) == cell.left().get(common)
          && difference.right().get(common) == cell.right().get(common)) {
        common++;
      }
      if (4 * common >= 3 * width && (subtractor < id || readsNothingAbove(difference, common))) {
        return finish(cell, common, borrowInto(subtractor, difference, common));
      }
    }
    return NONE;
  }

  /** Whether the upper bits are only an extension, and so cannot depend on the comparison. */
  private static boolean readsNothingAbove(Arithmetic cell, int bits) {
    return List.of(cell.left(), cell.right()).stream()
        .noneMatch(
            word ->
                word.slice(bits, word.width() - bits)
                    .any(net -> !Net.isConstant(net) && net != word.get(bits - 1)));
  }

  private int borrowInto(int id, Arithmetic cell, int bit) {
    if (bit < cell.width()) {
      return circuit.xor(
          source.firstNet(id) + bit, circuit.xor(cell.left().get(bit), cell.right().get(bit)));
    }
    Value wider =
        circuit.add(
            new Arithmetic(
                cell.kind(),
                cell.left().resize(bit + 1, false),
                cell.right().resize(bit + 1, false),
                cell.architecture()));
    circuit.netlist().replace(source.outputs(id), wider.slice(0, bit));
    return wider.msb();
  }

  /** Compares the bits above the common ones, between which the borrow breaks a tie. */
  private int finish(Compare cell, int common, int borrow) {
    int rest = cell.left().width() - common;
    if (rest == 0) {
      return cell.relation() == Compare.Relation.LESS
          ? borrow
          : circuit.xor(borrow, circuit.xor(cell.left().msb(), cell.right().msb()));
    }
    return circuit.compare(
        cell.relation(),
        Value.of(Net.ZERO).append(cell.left().slice(common, rest)),
        Value.of(borrow).append(cell.right().slice(common, rest)));
  }
}
