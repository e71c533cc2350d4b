package synth.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import synth.ir.Cell;
import synth.ir.Operator;
import synth.ir.Value;

/** An operator's data operands: all but its selects, index or shift amount. They have one width. */
public final class DataOperands {
  private DataOperands() {}

  public static List<Value> of(Operator operator) {
    List<Value> operands = new ArrayList<>();
    map(
        operator,
        operand -> {
          operands.add(operand);
          return operand;
        });
    return operands;
  }

  /** Whether each output bit depends on the data operands only through their bits at its place. */
  public static boolean isBitParallel(Cell cell) {
    return cell instanceof Operator.Not
        || cell instanceof Operator.Bitwise
        || cell instanceof Operator.Mux
        || cell instanceof Operator.Choice
        || cell instanceof Operator.Select;
  }

  /** The nets that one output bit may depend on. */
  public static Value inputsOfBit(Operator operator, int bit) {
    return (isBitParallel(operator) ? map(operator, word -> word.slice(bit, 1)) : operator)
        .inputs();
  }

  /** The same operator on other data, which may have another width. */
  public static Operator map(Operator operator, UnaryOperator<Value> change) {
    return operator.accept(new Mapper(change));
  }

  private record Mapper(UnaryOperator<Value> change) implements Operator.Visitor<Operator> {
    @Override
    public Operator visit(Operator.Not cell) {
      return new Operator.Not(change.apply(cell.operand()));
    }

    @Override
    public Operator visit(Operator.Bitwise cell) {
      return new Operator.Bitwise(
          cell.gate(), change.apply(cell.left()), change.apply(cell.right()));
    }

    @Override
    public Operator visit(Operator.Reduce cell) {
      return new Operator.Reduce(cell.gate(), change.apply(cell.operand()));
    }

    @Override
    public Operator visit(Operator.Mux cell) {
      return Multiplexers.withData(cell, change);
    }

    @Override
    public Operator visit(Operator.Choice cell) {
      return Multiplexers.withData(cell, change);
    }

    @Override
    public Operator visit(Operator.Select cell) {
      return Multiplexers.withData(cell, change);
    }

    @Override
    public Operator visit(Operator.Compare cell) {
      return new Operator.Compare(
          cell.relation(), change.apply(cell.left()), change.apply(cell.right()));
    }

    @Override
    public Operator visit(Operator.Arithmetic cell) {
      return new Operator.Arithmetic(
          cell.kind(), change.apply(cell.left()), change.apply(cell.right()), cell.architecture());
    }

    @Override
    public Operator visit(Operator.Shift cell) {
      return new Operator.Shift(cell.kind(), change.apply(cell.operand()), cell.amount());
    }
  }
}
