package synth.passes.word.share;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator.Arithmetic;
import synth.ir.Operator.Arithmetic.Kind;
import synth.ir.Value;
import synth.passes.datapath.arithmetic.Operand;
import synth.passes.word.analysis.Sums;

/** Multipliers and dividers with two variable operands. A unit does one kind of operation. */
final class ProductFamily implements Family {
  private static final double AREA_PER_BIT_PAIR = 5;

  private final Netlist netlist;

  /** The operands of divisions whose quotient and remainder already share a divider. */
  private final Set<Value> twins = new HashSet<>();

  ProductFamily(Netlist netlist) {
    this.netlist = netlist;
    Set<Value> seen = new HashSet<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Arithmetic cell
          && divides(cell)
          && !seen.add(cell.inputs())) {
        twins.add(cell.inputs());
      }
    }
  }

  private static boolean divides(Arithmetic cell) {
    return !Sums.isSum(cell);
  }

  @Override
  public Optional<Job> job(Circuit circuit, int id) {
    return netlist.cell(id) instanceof Arithmetic cell
            && (cell.kind() == Kind.MULTIPLY || (divides(cell) && !twins.contains(cell.inputs())))
            && !cell.right().isConstant()
        ? Optional.of(new Job(id, cell.width(), List.of(cell.left(), cell.right())))
        : Optional.empty();
  }

  private Arithmetic cell(Job job) {
    return (Arithmetic) netlist.cell(job.cell());
  }

  @Override
  public List<List<Value>> fit(Job job, Job leader) {
    Arithmetic cell = cell(job);
    if (cell.kind() != cell(leader).kind() || cell.architecture() != cell(leader).architecture()) {
      return List.of();
    }
    Value left = number(cell, cell.left()).resize(leader.width());
    Value right = number(cell, cell.right()).resize(leader.width());
    return divides(cell)
        ? List.of(List.of(left, right))
        : List.of(List.of(left, right), List.of(right, left));
  }

  private static Operand number(Arithmetic cell, Value operand) {
    return divides(cell)
        ? Operand.of(
            operand, cell.kind() == Kind.SIGNED_DIVIDE || cell.kind() == Kind.SIGNED_REMAINDER)
        : Operand.modular(operand);
  }

  @Override
  public double area(Job leader, List<Value> operands) {
    int left = Operand.modular(operands.get(0)).width();
    int right = Operand.modular(operands.get(1)).width();
    long pairs = 0;
    for (int row = 0; row < right; row++) {
      pairs += Math.min(left, leader.width() - row);
    }
    return AREA_PER_BIT_PAIR * pairs;
  }

  @Override
  public Value build(Circuit circuit, Job leader, List<Value> operands) {
    Arithmetic cell = cell(leader);
    return circuit.add(
        new Arithmetic(cell.kind(), operands.get(0), operands.get(1), cell.architecture()));
  }
}
