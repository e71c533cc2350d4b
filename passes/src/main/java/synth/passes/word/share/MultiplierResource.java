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
import synth.passes.datapath.arithmetic.IntegerWord;

/** Multipliers and dividers with two variable operands. A unit does one kind of operation. */
final class MultiplierResource implements ResourceType {
  private static final double AREA_PER_BIT_PAIR = 5;

  private final Netlist netlist;

  /** The operands of divisions whose quotient and remainder already share a divider. */
  private final Set<Value> twins = new HashSet<>();

  MultiplierResource(Netlist netlist) {
    this.netlist = netlist;
    Set<Value> seen = new HashSet<>();
    for (int id = 0; id < netlist.cellCount(); id++) {
      if (netlist.cell(id) instanceof Arithmetic cell
          && cell.kind().divides()
          && !seen.add(cell.inputs())) {
        twins.add(cell.inputs());
      }
    }
  }

  @Override
  public Optional<Operation> operation(Circuit circuit, int id) {
    return netlist.cell(id) instanceof Arithmetic cell
            && (cell.kind() == Kind.MULTIPLY
                || (cell.kind().divides() && !twins.contains(cell.inputs())))
            && !cell.right().isConstant()
        ? Optional.of(new Operation(id, cell.width(), List.of(cell.left(), cell.right())))
        : Optional.empty();
  }

  private Arithmetic cell(Operation operation) {
    return (Arithmetic) netlist.cell(operation.cell());
  }

  @Override
  public List<List<Value>> fit(Operation operation, Operation widest) {
    Arithmetic cell = cell(operation);
    if (cell.kind() != cell(widest).kind() || cell.architecture() != cell(widest).architecture()) {
      return List.of();
    }
    Value left = number(cell, cell.left()).resize(widest.width());
    Value right = number(cell, cell.right()).resize(widest.width());
    return cell.kind().divides()
        ? List.of(List.of(left, right))
        : List.of(List.of(left, right), List.of(right, left));
  }

  private static IntegerWord number(Arithmetic cell, Value operand) {
    return cell.kind().divides()
        ? IntegerWord.of(operand, cell.kind().isSigned())
        : IntegerWord.modular(operand);
  }

  @Override
  public double area(Operation widest, List<Value> operands) {
    int left = IntegerWord.modular(operands.get(0)).width();
    int right = IntegerWord.modular(operands.get(1)).width();
    long pairs = 0;
    for (int row = 0; row < right; row++) {
      pairs += Math.min(left, widest.width() - row);
    }
    return AREA_PER_BIT_PAIR * pairs;
  }

  @Override
  public Value build(Circuit circuit, Operation widest, List<Value> operands) {
    Arithmetic cell = cell(widest);
    return circuit.add(
        new Arithmetic(cell.kind(), operands.get(0), operands.get(1), cell.architecture()));
  }
}
