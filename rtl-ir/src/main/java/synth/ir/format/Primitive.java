package synth.ir.format;

import java.util.List;
import java.util.Optional;
import synth.ir.Cell;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Operator;
import synth.ir.Structure;
import synth.ir.Value;

/**
 * The one-bit cells in which a format without operators holds an unmapped netlist. Each has the
 * output {@link #OUTPUT}, and its inputs are in the order of {@link Cell#inputs}.
 */
public enum Primitive {
  BUF("A"),
  INV("A"),
  AND2("A", "B"),
  DFF("CLK", "EN", "D", "CLEAR", "PRESET"),
  LATCH("EN", "D", "CLEAR", "PRESET"),
  TBUF("EN", "D");

  /** The name of their library, which ends in the version of this set. */
  public static final String LIBRARY = "synth_generic_1";

  public static final String OUTPUT = "Q";

  private final List<String> inputs;

  Primitive(String... inputs) {
    this.inputs = List.of(inputs);
  }

  public List<String> inputs() {
    return inputs;
  }

  /** The primitive that a cell is, if it is one. */
  public static Optional<Primitive> of(Cell cell) {
    if (cell instanceof Structure.Storage) {
      return Optional.of(cell instanceof Structure.Register ? DFF : LATCH);
    } else if (cell instanceof Structure.TriState) {
      return Optional.of(TBUF);
    } else if (cell instanceof Structure.Barrier) {
      return Optional.of(BUF);
    } else if (cell instanceof Operator.Not && cell.width() == 1) {
      return Optional.of(INV);
    }
    boolean isAnd = cell instanceof Operator.Bitwise gate && gate.gate() == Operator.Gate.AND;
    return isAnd && cell.width() == 1 ? Optional.of(AND2) : Optional.empty();
  }

  /** Adds this primitive, reading {@code in}, at the circuit's current origin. */
  public int build(Circuit circuit, Value in) {
    return switch (this) {
      case BUF -> in.get(0);
      case INV -> circuit.not(in.get(0));
      case AND2 -> circuit.and(in.get(0), in.get(1));
      case TBUF -> circuit.mux(in.get(0), in.get(1), Net.Z);
      case DFF ->
          circuit
              .add(
                  new Structure.Register(
                      in.get(0), in.get(1), in.get(2), in.get(3), in.get(4), Net.X))
              .get(0);
      case LATCH ->
          circuit
              .add(new Structure.Latch(in.get(0), in.get(1), in.get(2), in.get(3), Net.X))
              .get(0);
    };
  }
}
