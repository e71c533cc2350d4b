package synth.passes.word.extract;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Bitwise;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.word.analysis.Readers;

/**
 * Makes one shifter of two whose results are joined, as in a rotation or a funnel shift, and of one
 * whose amount is computed, as in {@code a >> (31 - n)}.
 *
 * <p>It looks for a few bits, the index, that decide all amounts, and works out the wiring for each
 * of their values. If those wirings are one word sliding past the result, a shift of that word by
 * the index does the job, however the amounts were written.
 */
public final class CombinedShifts {
  /** Stands for a bit that is neither a constant nor a net of the operands. */
  private static final int LOGIC = -1;

  private final Netlist source;
  private final Circuit circuit;
  private final Readers readers;

  /** The shifts that have become part of another. */
  private final BitSet combined = new BitSet();

  private CombinedShifts(Netlist source) {
    this.source = source;
    circuit = new Circuit(source.copy());
    readers = new Readers(source);
  }

  /** The rewritten netlist, which is the argument if it has no such shifts. */
  public static Netlist run(Netlist source) {
    if (source.cells().stream().noneMatch(Shift.class::isInstance)) {
      return source;
    }
    CombinedShifts pass = new CombinedShifts(source);
    for (int id = source.cellCount() - 1; id >= 0; id--) {
      boolean shiftsData = source.cell(id) instanceof Shift shift && !shift.operand().isConstant();
      if (!pass.combined.get(id) && (shiftsData || joins(source.cell(id)))) {
        pass.combine(id);
      }
    }
    return pass.combined.isEmpty() ? source : pass.circuit.netlist().compact();
  }

  /** Whether a cell passes the bits of one operand where those of the other are 0. */
  private static boolean joins(Cell cell) {
    return (cell instanceof Bitwise gate && gate.gate() != Operator.Gate.AND)
        || (cell instanceof Arithmetic sum && sum.kind() == Arithmetic.Kind.ADD);
  }

  private void combine(int root) {
    IntSortedSet shifts = shiftsAt(root);
    if (shifts.size() < (joins(source.cell(root)) ? 2 : 1)) {
      return;
    }
    Value amounts = Value.join(shifts.intStream().mapToObj(id -> shift(id).amount()).toList());
    for (IndexCone cone : IndexCone.of(source, amounts)) {
      if ((shifts.size() > 1 || cone.hasArithmetic()) && replace(root, shifts, cone)) {
        shifts.forEach(combined::set);
        return;
      }
    }
  }

  private Shift shift(int id) {
    return (Shift) source.cell(id);
  }

  /** The cell if it is a shift, and the shifts whose results only it reads. */
  private IntSortedSet shiftsAt(int root) {
    IntSortedSet shifts = new IntAVLTreeSet();
    if (source.cell(root) instanceof Shift) {
      shifts.add(root);
    } else {
      Arrays.stream(source.cell(root).inputs().toArray())
          .map(source::driverId)
          .filter(id -> id >= 0 && source.cell(id) instanceof Shift)
          .filter(id -> readers.onlyOfCell(id) == root)
          .forEach(shifts::add);
    }
    return shifts;
  }

  private boolean replace(int root, IntSortedSet shifts, IndexCone cone) {
    Value index = cone.index();
    Value outputs = source.outputs(root);
    int width = outputs.width();
    while (readers.count(outputs.get(width - 1)) == 0 && width > 1) {
      width--;
    }
    List<Value> wirings = new ArrayList<>();
    for (int number = 0; number < cone.valueCount(); number++) {
      Value wiring = wiring(root, shifts, cone.at(number, circuit)).slice(0, width);
      if (wiring.any(net -> net == LOGIC)) {
        return false;
      }
      wirings.add(wiring);
    }
    circuit.setOrigin(source.origin(root));
    Optional<Value> result =
        slide(wirings, index, Shift.Kind.RIGHT).or(() -> slide(wirings, index, Shift.Kind.LEFT));
    result.ifPresent(bits -> circuit.netlist().replace(outputs.slice(0, bits.width()), bits));
    return result.isPresent();
  }

  /** The nets that the root passes on while the amounts are constants. */
  private Value wiring(int root, IntSortedSet shifts, IntUnaryOperator constants) {
    Int2ObjectMap<Value> shifted = new Int2ObjectOpenHashMap<>();
    shifts.forEach(id -> shifted.put(id, circuit.add(shift(id).map(constants))));
    if (shifts.contains(root)) {
      return shifted.get(root);
    }
    Value operands =
        source
            .cell(root)
            .inputs()
            .map(
                net ->
                    shifts.contains(source.driverId(net))
                        ? shifted.get(source.driverId(net)).get(source.bitOf(net))
                        : net);
    int width = operands.width() / 2;
    return Value.generate(
        width, bit -> joined(source.cell(root), operands.get(bit), operands.get(width + bit)));
  }

  private static int joined(Cell cell, int first, int second) {
    boolean repeats =
        first == second && cell instanceof Bitwise gate && gate.gate() == Operator.Gate.OR;
    return first == Net.ZERO ? second : second == Net.ZERO || repeats ? first : LOGIC;
  }

  /** The shift that gives these wirings, if there is one. Those of all zeros are masked. */
  private Optional<Value> slide(List<Value> wirings, Value index, Shift.Kind kind) {
    int width = wirings.get(0).width();
    int last = wirings.size() - 1;
    int[] word = Value.filled(LOGIC, width + last).toArray();
    for (int number = 0; number <= last; number++) {
      Value wiring = wirings.get(number);
      int offset = kind == Shift.Kind.RIGHT ? number : last - number;
      for (int bit = 0; bit < width && !wiring.isAll(Net.ZERO); bit++) {
        if (word[offset + bit] != LOGIC && word[offset + bit] != wiring.get(bit)) {
          return Optional.empty();
        }
        word[offset + bit] = wiring.get(bit);
      }
    }
    Value operand = Value.of(word).map(net -> net == LOGIC ? Net.ZERO : net);
    List<Value> passes = new ArrayList<>();
    for (int number = 0; number <= last; number++) {
      Value window = operand.slice(kind == Shift.Kind.RIGHT ? number : last - number, width);
      passes.add(Value.of(Net.of(window.equals(wirings.get(number)))));
    }
    int first = kind == Shift.Kind.RIGHT ? 0 : last;
    int zeros = Math.min(first, new IntegerWord(operand, false).trailingZeros());
    Value shifted =
        circuit
            .shift(kind, operand.slice(zeros, operand.width() - zeros), index)
            .slice(first - zeros, width);
    boolean masks = passes.contains(Value.of(Net.ZERO));
    return Optional.of(
        masks ? circuit.and(shifted, circuit.select(index, passes).repeat(width)) : shifted);
  }
}
