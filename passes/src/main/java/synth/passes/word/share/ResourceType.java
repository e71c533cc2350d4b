package synth.passes.word.share;

import java.util.List;
import java.util.Optional;
import synth.ir.Circuit;
import synth.ir.Value;

/** A kind of unit that can do the work of several operators, one at a time. */
interface ResourceType {
  /** An operator, as the operands that make the unit do its work. */
  record Operation(int cell, int width, List<Value> operands) {}

  /** The cell as an operation, if it belongs to this type; any gates for that are added. */
  Optional<Operation> operation(Circuit circuit, int id);

  /**
   * The ways to give {@code operation} to a unit made for {@code widest}, which is no narrower:
   * operands of the widest operation's widths, with X where any value will do. There are none if it
   * does not fit.
   */
  List<List<Value>> fit(Operation operation, Operation widest);

  /** The area of the widest operation's unit with these operands, where a two-input gate is 1. */
  double area(Operation widest, List<Value> operands);

  /** Builds the widest operation's unit. */
  Value build(Circuit circuit, Operation widest, List<Value> operands);

  /** An operation's result, from the outputs of its unit. */
  default Value result(Operation operation, Value outputs) {
    return outputs.slice(0, operation.width());
  }
}
