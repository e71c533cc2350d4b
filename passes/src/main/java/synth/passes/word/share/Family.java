package synth.passes.word.share;

import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Value;

/** A kind of unit that can do the work of several operators, one at a time. */
interface Family {
  /** An operator, as the operands that make the unit do its work. */
  record Job(int cell, int width, List<Value> operands) {}

  /** The cell as a job, if it belongs to the family; any gates for that are added. */
  Optional<Job> job(Circuit circuit, int id);

  /**
   * The ways to give {@code job} to a unit made for {@code leader}, which is no narrower: operands
   * of the leader's widths, with X where any value will do. There are none if it does not fit.
   */
  List<List<Value>> fit(Job job, Job leader);

  /** The area of the leader's unit with these operands, where a two-input gate is 1. */
  double area(Job leader, List<Value> operands);

  /** Builds the leader's unit. */
  Value build(Circuit circuit, Job leader, List<Value> operands);

  /** A job's result, from the outputs of its unit. */
  default Value result(Job job, Value outputs) {
    return outputs.slice(0, job.width());
  }
}
