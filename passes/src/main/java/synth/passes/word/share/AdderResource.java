package synth.passes.word.share;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic.Architecture;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.Sum;
import synth.passes.word.analysis.Readers;
import synth.passes.word.analysis.Sums;

/** Sums that come down to two words and a carry: additions, subtractions and increments. */
final class AdderResource implements ResourceType {
  private static final double FULL_ADDER = 5.3;
  private static final double HALF_ADDER = 3;

  private final Sums sums;

  AdderResource(Netlist netlist) {
    sums = new Sums(netlist, new Readers(netlist), /* merge= */ true);
  }

  @Override
  public Optional<Operation> operation(Circuit circuit, int id) {
    Sum sum = sums.at(id);
    if (sum == null || sum.adder() != Architecture.ANY) {
      return Optional.empty();
    }
    BigInteger constant = BigInteger.ZERO;
    List<Value> words = new ArrayList<>();
    int carry = Net.ZERO;
    for (Sum.Term term : sum.terms()) {
      boolean negative = term.coefficient().signum() < 0;
      BigInteger scale = term.coefficient().abs();
      if (term.isConstant()) {
        constant = constant.add(term.coefficient());
      } else if (term.isProduct() || scale.bitCount() != 1) {
        return Optional.empty();
      } else if (carry == Net.ZERO && isOneBit(term)) {
        carry = negative ? circuit.not(term.left().bit(0)) : term.left().bit(0);
        constant = negative ? constant.subtract(BigInteger.ONE) : constant;
      } else {
        Value places = Value.constant(scale.getLowestSetBit(), Integer.SIZE);
        Value word = circuit.shift(Shift.Kind.LEFT, term.left().resize(sum.width()), places);
        words.add(negative ? circuit.not(word) : word);
        constant = negative ? constant.add(BigInteger.ONE) : constant;
      }
    }
    return withConstant(id, words, carry, Value.constant(constant, sum.width()));
  }

  private static boolean isOneBit(Sum.Term term) {
    return term.left().width() == 1
        && !term.left().signed()
        && term.coefficient().abs().equals(BigInteger.ONE);
  }

  private static Optional<Operation> withConstant(
      int id, List<Value> words, int carry, Value constant) {
    int width = constant.width();
    if (words.size() == 1) {
      return Optional.of(
          new Operation(id, width, List.of(words.get(0), constant, Value.of(carry))));
    } else if (words.size() != 2) {
      return Optional.empty();
    }
    boolean fits =
        constant.isAll(Net.ZERO)
            || (carry == Net.ZERO && constant.equals(Value.constant(1, width)));
    Value carryIn = Value.of(carry == Net.ZERO ? constant.get(0) : carry);
    return fits
        ? Optional.of(new Operation(id, width, List.of(words.get(0), words.get(1), carryIn)))
        : Optional.empty();
  }

  @Override
  public List<List<Value>> fit(Operation operation, Operation widest) {
    Value padding = Value.filled(Net.X, widest.width() - operation.width());
    Value first = operation.operands().get(0).append(padding);
    Value second = operation.operands().get(1).append(padding);
    Value carry = operation.operands().get(2);
    return List.of(List.of(first, second, carry), List.of(second, first, carry));
  }

  @Override
  public double area(Operation widest, List<Value> operands) {
    double area = 0;
    boolean carries = operands.get(2).get(0) != Net.ZERO;
    for (int bit = 0; bit < widest.width(); bit++) {
      boolean first = !Net.isConstant(operands.get(0).get(bit));
      boolean second = !Net.isConstant(operands.get(1).get(bit));
      carries |= operands.get(0).get(bit) != Net.ZERO && operands.get(1).get(bit) != Net.ZERO;
      area += first && second ? FULL_ADDER : carries && (first || second) ? HALF_ADDER : 0;
    }
    return area;
  }

  @Override
  public Value build(Circuit circuit, Operation widest, List<Value> operands) {
    Value carry = operands.get(2).resize(widest.width(), false);
    return circuit.sum(circuit.sum(operands.get(0), operands.get(1)), carry);
  }
}
