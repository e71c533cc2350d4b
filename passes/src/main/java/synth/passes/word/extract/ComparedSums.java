package synth.passes.word.extract;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Operator.Compare;
import synth.ir.Operator.Compare.Relation;
import synth.ir.Value;
import synth.passes.datapath.Style;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.datapath.arithmetic.Sum;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.Sums;
import synth.passes.word.analysis.WordTiming;

/**
 * Compares sums that nothing else reads without adding them up. {@code a + b < c} is the sign of
 * one sum of three rows. {@code a + b == c} needs no carries at all: if it holds, each bit tells
 * what carry it must be given and what it passes on (Cortadella and Llabería, 1992).
 */
public final class ComparedSums {
  /** Logic optimisation does as well with a narrower comparison. */
  private static final int LEAST_WIDTH = 6;

  private final Netlist source;
  private final Circuit circuit;
  private final Readers readers;
  private final Sums sums;
  private final WordTiming timing;

  private ComparedSums(Netlist source, Style style) {
    this.source = source;
    circuit = new Circuit(source.copy());
    readers = new Readers(source);
    sums = new Sums(source, readers, /* merge= */ true);
    timing = new WordTiming(source, source, style);
  }

  /**
   * The netlist with signs of differences, or the argument. This comes before {@link
   * ConditionalSums}, since the checker cannot bound a long chain of those in a wider sum.
   */
  public static Netlist asDifferences(Netlist source) {
    return run(source, Style.SMALL, relation -> relation != Relation.EQUAL);
  }

  /** The netlist with tests for equality that need no carries, or the argument. */
  public static Netlist withoutCarries(Netlist source, Style style) {
    return run(source, style, relation -> relation == Relation.EQUAL);
  }

  private static Netlist run(Netlist source, Style style, Predicate<Relation> chosen) {
    int[] candidates =
        IntStream.range(0, source.cellCount())
            .filter(id -> comparesSum(source, id))
            .filter(id -> chosen.test(((Compare) source.cell(id)).relation()))
            .toArray();
    if (candidates.length == 0) {
      return source;
    }
    ComparedSums pass = new ComparedSums(source, style);
    boolean changed = false;
    for (int id : candidates) {
      Compare cell = (Compare) source.cell(id);
      pass.circuit.setOrigin(source.origin(id));
      changed |=
          cell.relation() == Relation.EQUAL
              ? pass.equate(id, cell.left(), cell.right())
                  || pass.equate(id, cell.right(), cell.left())
              : pass.subtract(id, cell);
    }
    return changed ? pass.circuit.netlist().compact() : source;
  }

  private static boolean comparesSum(Netlist netlist, int id) {
    return netlist.cell(id) instanceof Compare cell
        && cell.left().width() >= LEAST_WIDTH
        && cell.inputs().any(net -> netlist.driver(net) instanceof Arithmetic);
  }

  /** The sum whose low bits are a word that only one cell reads, or null. */
  private @Nullable Sum ownSum(Value word, int reader) {
    int id = word.width() == 0 ? -1 : source.driverId(word.get(0));
    Sum sum = id < 0 || readers.onlyOfCell(id) != reader ? null : sums.at(id);
    return sum != null
            && sum.adder() == Architecture.ANY
            && word.width() <= sum.width()
            && word.equals(source.outputs(id).slice(0, word.width()))
        ? sum
        : null;
  }

  private boolean subtract(int id, Compare cell) {
    boolean signed = cell.relation() == Relation.SIGNED_LESS;
    if (!isExactSum(IntegerWord.of(cell.left(), signed), id)
        && !isExactSum(IntegerWord.of(cell.right(), signed), id)) {
      return false;
    }
    int width = cell.left().width() + 1;
    Value difference =
        circuit.difference(cell.left().resize(width, signed), cell.right().resize(width, signed));
    circuit.netlist().replace(source.firstNet(id), difference.msb());
    return true;
  }

  private boolean isExactSum(IntegerWord operand, int reader) {
    Sum sum = ownSum(operand.bits(), reader);
    return sum != null
        && sum.range().width() >= LEAST_WIDTH
        && operand.range().contains(sum.range());
  }

  /** The test without carries is larger than a ripple, and so is for late sums and constants. */
  private boolean equate(int id, Value word, Value other) {
    IntegerWord operand = IntegerWord.of(word, false);
    Sum sum = ownSum(operand.bits(), id);
    if (sum == null
        || sum.terms().size() != 2
        || sum.terms().stream().anyMatch(Sum.Term::isProduct)
        || !(source.driver(word.get(0)) instanceof Arithmetic cell)
        || other.any(net -> source.driverId(net) == source.driverId(word.get(0)))) {
      return false;
    }
    int width = operand.width();
    boolean isLate = timing.arrival(source.firstNet(id)) + width > timing.required(id);
    if (!isLate && !other.isConstant() && !cell.right().isConstant()) {
      return false;
    }
    Value left = cell.left().slice(0, width);
    Value right = cell.right().slice(0, width);
    Value low = other.slice(0, width);
    int adds = cell.kind() == Kind.ADD ? isSum(left, right, low) : isSum(low, right, left);
    int exceeds = circuit.any(other.slice(width, other.width() - width));
    circuit.netlist().replace(source.firstNet(id), circuit.and(adds, circuit.not(exceeds)));
    return true;
  }

  private int isSum(Value first, Value second, Value total) {
    Value differs = circuit.xor(first, second);
    Value passed = circuit.or(circuit.and(first, second), circuit.and(differs, circuit.not(total)));
    Value given = Value.of(Net.ZERO).append(passed).slice(0, total.width());
    return circuit.equal(circuit.xor(differs, total), given);
  }
}
