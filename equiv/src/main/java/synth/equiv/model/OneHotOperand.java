package synth.equiv.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Shift;
import synth.ir.Value;
import synth.logic.aig.Aig;

/**
 * A product or a division whose right operand has at most one bit set, as {@code 1 << n} has. Case
 * by case its gates fold to wires, which SAT can relate to a shifter.
 */
record OneHotOperand(Arithmetic cell) {
  static Optional<OneHotOperand> of(Netlist netlist, Operator operator) {
    if (!(operator instanceof Arithmetic cell)
        || !(cell.kind().divides() || cell.kind() == Arithmetic.Kind.MULTIPLY)) {
      return Optional.empty();
    } else if (isOneHot(netlist, cell.right())) {
      return Optional.of(new OneHotOperand(cell));
    }
    return Optional.of(new Arithmetic(cell.kind(), cell.right(), cell.left(), cell.architecture()))
        .filter(swapped -> !cell.kind().divides() && isOneHot(netlist, cell.left()))
        .map(OneHotOperand::new);
  }

  private static boolean isOneHot(Netlist netlist, Value word) {
    int[] nets = Arrays.stream(word.toArray()).filter(net -> net != Net.ZERO).toArray();
    return nets.length > 0
        && netlist.driver(nets[0]) instanceof Shift shift
        && shift.kind() == Shift.Kind.LEFT
        && shift.operand().isKnown()
        && shift.operand().toBigInteger(false).bitCount() == 1
        && !shift.amount().hasUnknown()
        && nets.length <= shift.width()
        && Value.of(nets).equals(netlist.outputs(netlist.driverId(nets[0])).slice(0, nets.length));
  }

  /** The result's literals; {@code plain} gives those of an operator with a constant operand. */
  int[] lower(Aig aig, IntUnaryOperator literalOfNet, Function<Operator, int[]> plain) {
    Value zero = Value.filled(Net.ZERO, cell.width());
    int[] result = plain.apply(with(zero));
    for (int place = 0; place < cell.width(); place++) {
      int isSet = literalOfNet.applyAsInt(cell.right().get(place));
      if (isSet != Aig.FALSE) {
        int[] inCase = plain.apply(with(zero.with(place, Value.of(Net.ONE))));
        Arrays.setAll(result, bit -> aig.mux(isSet, inCase[bit], result[bit]));
      }
    }
    return result;
  }

  private Arithmetic with(Value constant) {
    return new Arithmetic(cell.kind(), cell.left(), constant, cell.architecture());
  }
}
