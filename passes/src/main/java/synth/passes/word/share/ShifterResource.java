package synth.passes.word.share;

import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Shift;
import synth.ir.Value;

/**
 * Shifts of any kind, as a right shift with a fill bit. A left shift is one of the reversed word.
 */
final class ShifterResource implements ResourceType {
  private static final double AREA_PER_STAGE = 1.9;

  private final Netlist netlist;

  ShifterResource(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Optional<Operation> operation(Circuit circuit, int id) {
    if (!(netlist.cell(id) instanceof Shift cell) || cell.operand().isConstant()) {
      return Optional.empty();
    }
    Value word = cell.kind() == Shift.Kind.LEFT ? cell.operand().reverse() : cell.operand();
    int fill = cell.kind() == Shift.Kind.SIGNED_RIGHT ? word.msb() : Net.ZERO;
    return Optional.of(
        new Operation(id, cell.width(), List.of(word.append(Value.of(fill)), cell.amount())));
  }

  @Override
  public List<List<Value>> fit(Operation operation, Operation widest) {
    Value amount = operation.operands().get(1);
    int amountWidth = widest.operands().get(1).width();
    return amount.width() > amountWidth
        ? List.of()
        : List.of(
            List.of(
                operation.operands().get(0).resize(widest.width() + 1, true),
                amount.resize(amountWidth, false)));
  }

  @Override
  public double area(Operation widest, List<Value> operands) {
    int stages =
        Math.min(
            operands.get(1).width(), Integer.SIZE - Integer.numberOfLeadingZeros(widest.width()));
    return AREA_PER_STAGE * stages * widest.width();
  }

  @Override
  public Value build(Circuit circuit, Operation widest, List<Value> operands) {
    return circuit.shift(Shift.Kind.SIGNED_RIGHT, operands.get(0), operands.get(1));
  }

  @Override
  public Value result(Operation operation, Value outputs) {
    Value shifted = outputs.slice(0, operation.width());
    return ((Shift) netlist.cell(operation.cell())).kind() == Shift.Kind.LEFT
        ? shifted.reverse()
        : shifted;
  }
}
