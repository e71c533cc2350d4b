package synth.passes.word.analysis;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.IntegerWord;
import synth.passes.datapath.arithmetic.Interval;
import synth.passes.datapath.arithmetic.Sum;
import synth.passes.datapath.arithmetic.Sum.Term;

/**
 * Reads trees of additions, subtractions and products as flat sums. An inner sum joins its only
 * reader if it cannot overflow, or if the reader would lose the overflow as well.
 */
public final class Sums {
  private static final int MOST_LATER_SUMS = 8;

  /** Terms, and bounds on their total before it is truncated. */
  private static final class Form {
    List<Term> terms = new ArrayList<>();
    Interval range = Interval.of(BigInteger.ZERO);

    void add(Term term) {
      terms.add(term);
      range = range.plus(term.range());
    }

    /** Takes over the longer list, so that a chain of additions takes linear time. */
    void absorb(Form inner, BigInteger scale) {
      if (!scale.equals(BigInteger.ONE)) {
        inner.terms.replaceAll(term -> term.times(scale));
      }
      List<Term> shorter = inner.terms.size() > terms.size() ? terms : inner.terms;
      terms = inner.terms.size() > terms.size() ? inner.terms : terms;
      terms.addAll(shorter);
      range = range.plus(inner.range.times(Interval.of(scale)));
    }
  }

  private final Netlist netlist;
  private final Readers readers;
  private final boolean merge;
  private final @Nullable Form[] forms;
  private final Map<IntegerWord, SortedSet<Integer>> sumsByOperand = new HashMap<>();

  /** Analyses a compact netlist. Without {@code merge}, each operator is a sum of its own. */
  public Sums(Netlist netlist, Readers readers, boolean merge) {
    this.netlist = netlist;
    this.readers = readers;
    this.merge = merge;
    forms = new Form[netlist.cellCount()];
    for (int id = 0; id < forms.length; id++) {
      if (netlist.cell(id) instanceof Arithmetic cell && !cell.kind().divides()) {
        forms[id] = analyse(id, cell);
      }
    }
  }

  /** The sum that a cell delivers, or null if it is no sum or is part of another. */
  public @Nullable Sum at(int id) {
    Form form = forms[id];
    return form != null && netlist.cell(id) instanceof Arithmetic cell
        ? new Sum(cell.width(), form.terms, cell.architecture())
        : null;
  }

  /** For each of the next sums that add two or more of a cell's operands, the terms with those. */
  public List<Sum> sharedWithLater(int id) {
    if (sumsByOperand.isEmpty()) {
      for (int sum = 0; sum < forms.length; sum++) {
        for (IntegerWord operand : operandsOf(sum)) {
          sumsByOperand.computeIfAbsent(operand, added -> new TreeSet<>()).add(sum);
        }
      }
    }
    Set<IntegerWord> operands = operandsOf(id);
    return operands.stream()
        .flatMap(
            operand ->
                sumsByOperand.getOrDefault(operand, new TreeSet<>()).tailSet(id + 1).stream()
                    .limit(MOST_LATER_SUMS))
        .distinct()
        .flatMap(later -> Stream.ofNullable(at(later)))
        .map(sum -> sum.linearIn(operands))
        .filter(sum -> sum.terms().size() > 1)
        .toList();
  }

  private Set<IntegerWord> operandsOf(int id) {
    Form form = forms[id];
    return form == null
        ? Set.of()
        : form.terms.stream()
            .filter(term -> !term.isConstant() && !term.isProduct())
            .map(Term::left)
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Form analyse(int id, Arithmetic cell) {
    Form form = new Form();
    IntegerWord left = IntegerWord.modular(cell.left());
    IntegerWord right = IntegerWord.modular(cell.right());
    if (cell.kind() == Arithmetic.Kind.MULTIPLY) {
      form.add(Term.of(BigInteger.ONE, left, right, cell.architecture()));
    } else {
      BigInteger sign = BigInteger.valueOf(cell.kind() == Arithmetic.Kind.ADD ? 1 : -1);
      include(form, id, Term.of(BigInteger.ONE, left, Sum.ONE, Architecture.ANY), cell.right());
      include(form, id, Term.of(sign, right, Sum.ONE, Architecture.ANY), cell.left());
    }
    return form;
  }

  private void include(Form form, int id, Term term, Value otherOperand) {
    IntegerWord operand = term.left();
    int inner = term.isConstant() ? -1 : netlist.driverId(operand.bit(0));
    Form innerForm = inner < 0 ? null : forms[inner];
    boolean joins =
        merge
            && innerForm != null
            && readers.onlyOfCell(inner) == id
            && !otherOperand.any(net -> netlist.driverId(net) == inner)
            && !hasOwnAdder(inner)
            && operand.width() <= netlist.cell(inner).width()
            && operand.bits().equals(netlist.outputs(inner).slice(0, operand.width()))
            && (operand.width() + term.coefficient().getLowestSetBit() >= otherOperand.width()
                || operand.range().contains(innerForm.range));
    if (joins && innerForm != null) {
      form.absorb(innerForm, term.coefficient());
      forms[inner] = null;
    } else {
      form.add(term);
    }
  }

  /** An operator whose adder the source has chosen must get that adder. */
  private boolean hasOwnAdder(int id) {
    Architecture asked = ((Arithmetic) netlist.cell(id)).architecture();
    return asked == Architecture.RIPPLE
        || asked == Architecture.LOOKAHEAD
        || asked == Architecture.CARRY_SELECT;
  }
}
