package synth.ir;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** An immutable operation on nets. Its own output nets are given by the netlist that holds it. */
public sealed interface Cell permits Operator, Structure, Behaviour, Memory {
  /** The number of output bits. */
  int width();

  /** Every net that the cell reads. */
  Value inputs();

  /** The same cell reading other nets. */
  Cell map(IntUnaryOperator change);

  <R> R accept(CellVisitor<R> visitor);

  /** Whether the outputs count as sources, so that a path through this cell is no loop. */
  default boolean endsPaths() {
    return false;
  }

  static List<Value> mapAll(List<Value> values, IntUnaryOperator change) {
    return values.stream().map(value -> value.map(change)).toList();
  }
}
