package synth.passes.word.share;

import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Netlist;
import synth.ir.Operator.Select;
import synth.ir.Value;

/** Reads of one memory or table at different addresses. */
final class ReadPortFamily implements Family {
  private static final double AREA_PER_BIT = 1;
  private static final double AREA_PER_CONSTANT_BIT = 0.2;

  private final Netlist netlist;

  ReadPortFamily(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Optional<Job> job(Circuit circuit, int id) {
    return netlist.cell(id) instanceof Select cell
        ? Optional.of(new Job(id, cell.width(), List.of(cell.index())))
        : Optional.empty();
  }

  private List<Value> options(Job job) {
    return ((Select) netlist.cell(job.cell())).options();
  }

  @Override
  public List<List<Value>> fit(Job job, Job leader) {
    boolean fits =
        job.operands().get(0).width() == leader.operands().get(0).width()
            && options(job).equals(options(leader));
    return fits ? List.of(job.operands()) : List.of();
  }

  @Override
  public double area(Job leader, List<Value> operands) {
    return options(leader).stream()
        .mapToDouble(
            option -> option.width() * (option.isConstant() ? AREA_PER_CONSTANT_BIT : AREA_PER_BIT))
        .sum();
  }

  @Override
  public Value build(Circuit circuit, Job leader, List<Value> operands) {
    return circuit.select(operands.get(0), options(leader));
  }
}
