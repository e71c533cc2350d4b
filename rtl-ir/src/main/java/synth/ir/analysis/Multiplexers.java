package synth.ir.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import synth.ir.Cell;
import synth.ir.Operator;
import synth.ir.Value;

/** Treats the three kinds of multiplexer alike, for passes that follow data through them. */
public final class Multiplexers {
  private Multiplexers() {}

  /** The values of which the cell passes one on, any default last; none if it is no multiplexer. */
  public static List<Value> dataInputs(@Nullable Cell cell) {
    if (cell instanceof Operator.Mux mux) {
      return List.of(mux.whenTrue(), mux.whenFalse());
    } else if (cell instanceof Operator.Choice choice) {
      List<Value> inputs = new ArrayList<>(choice.options());
      inputs.add(choice.otherwise());
      return inputs;
    }
    return cell instanceof Operator.Select select ? select.options() : List.of();
  }

  /** The same selection among other data, which may have another width. */
  public static Operator withData(Cell multiplexer, UnaryOperator<Value> change) {
    if (multiplexer instanceof Operator.Mux mux) {
      return new Operator.Mux(
          mux.select(), change.apply(mux.whenTrue()), change.apply(mux.whenFalse()));
    } else if (multiplexer instanceof Operator.Choice choice) {
      return new Operator.Choice(
          choice.selects(),
          choice.options().stream().map(change).toList(),
          change.apply(choice.otherwise()));
    }
    Operator.Select select = (Operator.Select) multiplexer;
    return new Operator.Select(select.index(), select.options().stream().map(change).toList());
  }
}
