package synth.passes.word.share;

import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator.Select;
import synth.ir.Value;

/** Reads of one memory or table at different addresses. */
final class ReadPortResource implements ResourceType {
  private static final double AREA_PER_BIT = 1;
  private static final double AREA_PER_CONSTANT_BIT = 0.2;

  private final Netlist netlist;

  ReadPortResource(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Optional<Operation> operation(Circuit circuit, int id) {
    return netlist.cell(id) instanceof Select cell
        ? Optional.of(new Operation(id, cell.width(), List.of(cell.index())))
        : Optional.empty();
  }

  private List<Value> options(Operation operation) {
    return ((Select) netlist.cell(operation.cell())).options();
  }

  @Override
  public List<List<Value>> fit(Operation operation, Operation widest) {
    boolean fits =
        operation.operands().get(0).width() == widest.operands().get(0).width()
            && options(operation).equals(options(widest));
    return fits ? List.of(operation.operands()) : List.of();
  }

  @Override
  public double area(Operation widest, List<Value> operands) {
    return options(widest).stream()
        .mapToDouble(
            option -> option.width() * (option.isConstant() ? AREA_PER_CONSTANT_BIT : AREA_PER_BIT))
        .sum();
  }

  @Override
  public Value build(Circuit circuit, Operation widest, List<Value> operands) {
    return circuit.select(operands.get(0), options(widest));
  }
}
