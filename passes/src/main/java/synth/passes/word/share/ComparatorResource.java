package synth.passes.word.share;

import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Operator.Compare;
import synth.ir.Value;

/**
 * Orderings of two variable words. A comparator costs little more than a multiplexer, so sharing
 * pays only for wide ones with a common operand.
 */
final class ComparatorResource implements ResourceType {
  private static final double AREA_PER_BIT = 2.6;

  private final Netlist netlist;

  ComparatorResource(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Optional<Operation> operation(Circuit circuit, int id) {
    return netlist.cell(id) instanceof Compare cell
            && cell.relation() != Compare.Relation.EQUAL
            && !cell.left().isConstant()
            && !cell.right().isConstant()
        ? Optional.of(new Operation(id, 1, List.of(cell.left(), cell.right())))
        : Optional.empty();
  }

  private Compare.Relation relation(Operation operation) {
    return ((Compare) netlist.cell(operation.cell())).relation();
  }

  @Override
  public List<List<Value>> fit(Operation operation, Operation widest) {
    int width = widest.operands().get(0).width();
    boolean signed = relation(operation) == Compare.Relation.SIGNED_LESS;
    return relation(operation) == relation(widest) && operation.operands().get(0).width() <= width
        ? List.of(operation.operands().stream().map(word -> word.resize(width, signed)).toList())
        : List.of();
  }

  @Override
  public double area(Operation widest, List<Value> operands) {
    double area = 0;
    for (int bit = 0; bit < operands.get(0).width(); bit++) {
      boolean variable =
          !Net.isConstant(operands.get(0).get(bit)) && !Net.isConstant(operands.get(1).get(bit));
      area += variable ? AREA_PER_BIT : 0;
    }
    return area;
  }

  @Override
  public Value build(Circuit circuit, Operation widest, List<Value> operands) {
    return Value.of(circuit.compare(relation(widest), operands.get(0), operands.get(1)));
  }
}
