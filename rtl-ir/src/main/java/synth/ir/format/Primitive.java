package synth.ir.format;

import java.util.List;
import java.util.Optional;
import synth.ir.Cell;
import synth.ir.CellVisitor;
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
    return cell.accept(
        new CellVisitor<Optional<Primitive>>() {
          @Override
          public Optional<Primitive> visit(Operator operator) {
            boolean isAnd =
                operator instanceof Operator.Bitwise gate && gate.gate() == Operator.Gate.AND;
            return operator.width() == 1 && (isAnd || operator instanceof Operator.Not)
                ? Optional.of(isAnd ? AND2 : INV)
                : Optional.empty();
          }

          @Override
          public Optional<Primitive> visit(Structure.Storage storage) {
            return Optional.of(storage instanceof Structure.Register ? DFF : LATCH);
          }

          @Override
          public Optional<Primitive> visit(Structure.TriState driver) {
            return Optional.of(TBUF);
          }

          @Override
          public Optional<Primitive> visit(Structure.Barrier barrier) {
            return Optional.of(BUF);
          }

          @Override
          public Optional<Primitive> visit(Structure.Input input) {
            return Optional.empty();
          }

          @Override
          public Optional<Primitive> visit(Structure.Bus bus) {
            return Optional.empty();
          }

          @Override
          public Optional<Primitive> visit(Structure.Instance instance) {
            return Optional.empty();
          }
        });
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
