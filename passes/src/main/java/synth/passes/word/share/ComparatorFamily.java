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
final class ComparatorFamily implements Family {
  private static final double AREA_PER_BIT = 2.6;

  private final Netlist netlist;

  ComparatorFamily(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Optional<Job> job(Circuit circuit, int id) {
    return netlist.cell(id) instanceof Compare cell
            && cell.relation() != Compare.Relation.EQUAL
            && !cell.left().isConstant()
            && !cell.right().isConstant()
        ? Optional.of(new Job(id, 1, List.of(cell.left(), cell.right())))
        : Optional.empty();
  }

  private Compare.Relation relation(Job job) {
    return ((Compare) netlist.cell(job.cell())).relation();
  }

  @Override
  public List<List<Value>> fit(Job job, Job leader) {
    int width = leader.operands().get(0).width();
    boolean signed = relation(job) == Compare.Relation.SIGNED_LESS;
    return relation(job) == relation(leader) && job.operands().get(0).width() <= width
        ? List.of(job.operands().stream().map(word -> word.resize(width, signed)).toList())
        : List.of();
  }

  @Override
  public double area(Job leader, List<Value> operands) {
    double area = 0;
    for (int bit = 0; bit < operands.get(0).width(); bit++) {
      boolean variable =
          !Net.isConstant(operands.get(0).get(bit)) && !Net.isConstant(operands.get(1).get(bit));
      area += variable ? AREA_PER_BIT : 0;
    }
    return area;
  }

  @Override
  public Value build(Circuit circuit, Job leader, List<Value> operands) {
    return Value.of(circuit.compare(relation(leader), operands.get(0), operands.get(1)));
  }
}
