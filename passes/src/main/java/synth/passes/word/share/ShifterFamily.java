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
final class ShifterFamily implements Family {
  private static final double AREA_PER_STAGE = 1.9;

  private final Netlist netlist;

  ShifterFamily(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Optional<Job> job(Circuit circuit, int id) {
    if (!(netlist.cell(id) instanceof Shift cell) || cell.operand().isConstant()) {
      return Optional.empty();
    }
    Value word = cell.kind() == Shift.Kind.LEFT ? cell.operand().reverse() : cell.operand();
    int fill = cell.kind() == Shift.Kind.SIGNED_RIGHT ? word.msb() : Net.ZERO;
    return Optional.of(
        new Job(id, cell.width(), List.of(word.append(Value.of(fill)), cell.amount())));
  }

  @Override
  public List<List<Value>> fit(Job job, Job leader) {
    Value amount = job.operands().get(1);
    int amountWidth = leader.operands().get(1).width();
    return amount.width() > amountWidth
        ? List.of()
        : List.of(
            List.of(
                job.operands().get(0).resize(leader.width() + 1, true),
                amount.resize(amountWidth, false)));
  }

  @Override
  public double area(Job leader, List<Value> operands) {
    int stages =
        Math.min(
            operands.get(1).width(), Integer.SIZE - Integer.numberOfLeadingZeros(leader.width()));
    return AREA_PER_STAGE * stages * leader.width();
  }

  @Override
  public Value build(Circuit circuit, Job leader, List<Value> operands) {
    return circuit.shift(Shift.Kind.SIGNED_RIGHT, operands.get(0), operands.get(1));
  }

  @Override
  public Value result(Job job, Value outputs) {
    Value shifted = outputs.slice(0, job.width());
    return ((Shift) netlist.cell(job.cell())).kind() == Shift.Kind.LEFT
        ? shifted.reverse()
        : shifted;
  }
}
