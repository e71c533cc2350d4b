package synth.passes.word.simplify;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Bitwise;
import synth.ir.Operator.Choice;
import synth.ir.Operator.Compare;
import synth.ir.Operator.Gate;
import synth.ir.Operator.Mux;
import synth.ir.Operator.Select;
import synth.ir.Rewriter;
import synth.ir.Value;

/**
 * Folds constants, shares equal operators and gives each X the value that removes most logic. An X
 * stays only among the options of a choice or a select, where lowering can use it better.
 */
public final class WordSimplifier {
  private final @Nullable Narrowing narrowing;
  private final Int2IntMap inverses = new Int2IntOpenHashMap();

  private WordSimplifier(boolean narrow) {
    narrowing = narrow ? new Narrowing() : null;
  }

  /** Simplifies a compact netlist, and with {@code narrow} fits operators to their values. */
  public static Netlist run(Netlist netlist, boolean narrow) {
    WordSimplifier simplifier = new WordSimplifier(narrow);
    return Rewriter.rewrite(netlist, (circuit, id, cell) -> simplifier.simplify(circuit, cell));
  }

  private Value simplify(Circuit circuit, Cell cell) {
    if (!(cell instanceof Operator operator)) {
      return circuit.add(cell);
    } else if (cell instanceof Mux mux) {
      return mux(circuit, mux.select(), mux.whenTrue(), mux.whenFalse());
    } else if (cell instanceof Choice choice) {
      return choice(circuit, choice);
    } else if (cell instanceof Select select) {
      return select(circuit, select);
    } else if (cell instanceof Bitwise bitwise) {
      return bitwise(circuit, bitwise);
    } else if (cell instanceof Operator.Not not) {
      return not(circuit, not.operand());
    }
    Operator known = orderOperands(operator.map(WordSimplifier::zeroIfUnknown));
    return narrowing == null ? circuit.add(known) : narrowing.add(circuit, known);
  }

  /** Each net gets one inverse, however it is sliced, so that later passes see equal inputs. */
  private Value not(Circuit circuit, Value operand) {
    Value fresh =
        Value.of(
            Arrays.stream(operand.toArray()).filter(net -> !inverses.containsKey(net)).toArray());
    Value inverted = circuit.not(fresh);
    for (int bit = 0; bit < fresh.width(); bit++) {
      inverses.put(fresh.get(bit), inverted.get(bit));
    }
    return operand.map(inverses::get);
  }

  private static int zeroIfUnknown(int net) {
    return Net.isUnknown(net) ? Net.ZERO : net;
  }

  /** Puts commuting operands in one order, constants last, so that equal operators meet. */
  private static Operator orderOperands(Operator operator) {
    if (operator instanceof Arithmetic cell
        && (cell.kind() == Arithmetic.Kind.ADD || cell.kind() == Arithmetic.Kind.MULTIPLY)
        && isOutOfOrder(cell.left(), cell.right())) {
      return new Arithmetic(cell.kind(), cell.right(), cell.left(), cell.architecture());
    } else if (operator instanceof Compare cell
        && cell.relation() == Compare.Relation.EQUAL
        && isOutOfOrder(cell.left(), cell.right())) {
      return new Compare(cell.relation(), cell.right(), cell.left());
    }
    return operator;
  }

  private static boolean isOutOfOrder(Value left, Value right) {
    if (left.isConstant() != right.isConstant()) {
      return left.isConstant();
    }
    for (int bit = 0; bit < left.width(); bit++) {
      if (left.get(bit) != right.get(bit)) {
        return left.get(bit) > right.get(bit);
      }
    }
    return false;
  }

  private static Value bitwise(Circuit circuit, Bitwise cell) {
    if (cell.gate() == Gate.XOR) {
      return circuit.add(cell);
    }
    int dominant = Net.of(cell.gate() == Gate.OR);
    return circuit.add(cell.map(net -> Net.isUnknown(net) ? dominant : net));
  }

  private static Value mux(Circuit circuit, int select, Value whenTrue, Value whenFalse) {
    return circuit.mux(
        zeroIfUnknown(select), whenTrue.orElse(whenFalse), whenFalse.orElse(whenTrue));
  }

  private static Value choice(Circuit circuit, Choice cell) {
    IntArrayList selects = new IntArrayList();
    List<Value> options = new ArrayList<>();
    for (int index = 0; index < cell.options().size(); index++) {
      int select = zeroIfUnknown(cell.selects().get(index));
      Value option = cell.options().get(index);
      if (select == Net.ONE) {
        return option;
      } else if (select != Net.ZERO
          && option.any(net -> !Net.isUnknown(net))
          && !option.equals(cell.otherwise())) {
        selects.add(select);
        options.add(option);
      }
    }
    options.add(cell.otherwise());
    int last = selects.size();
    return distinctLanes(
        options,
        open ->
            last == 1
                ? mux(circuit, selects.getInt(0), open.get(0), open.get(1))
                : circuit.choice(
                    Value.of(selects.toIntArray()), open.subList(0, last), open.get(last)));
  }

  /** An index past the last option gives X, so the bits that only such an index sets go. */
  private static Value select(Circuit circuit, Select cell) {
    int count = cell.options().size();
    while (count > 1 && !cell.options().get(count - 1).any(net -> !Net.isUnknown(net))) {
      count--;
    }
    int needed = Value.indexWidth(count);
    Value index =
        cell.index()
            .slice(0, Math.min(needed, cell.index().width()))
            .map(WordSimplifier::zeroIfUnknown);
    return distinctLanes(cell.options().subList(0, count), open -> circuit.select(index, open));
  }

  /** Builds only the bits whose options differ, and bits with the same options only once. */
  private static Value distinctLanes(List<Value> options, Function<List<Value>, Value> build) {
    int[] results = new int[options.get(0).width()];
    IntArrayList openBits = new IntArrayList();
    Map<IntList, Integer> lanes = new HashMap<>();
    for (int bit = 0; bit < results.length; bit++) {
      IntArrayList lane = new IntArrayList(options.size());
      int common = Net.X;
      boolean differs = false;
      for (Value option : options) {
        int net = option.get(bit);
        lane.add(net);
        differs |= !Net.isUnknown(net) && common != Net.X && net != common;
        common = Net.isUnknown(net) ? common : net;
      }
      if (differs && lanes.putIfAbsent(lane, openBits.size()) == null) {
        openBits.add(bit);
      }
      results[bit] = differs ? ~lanes.getOrDefault(lane, 0) : common;
    }
    Value open = Value.of(openBits.toIntArray());
    Value built =
        openBits.isEmpty()
            ? Value.EMPTY
            : build.apply(options.stream().map(option -> open.map(option::get)).toList());
    return Value.of(results).map(result -> result < 0 ? built.get(~result) : result);
  }
}
