package synth.ir;

/**
 * For code that must handle every kind of cell in a compact, inferred netlist, so that a new kind
 * breaks the build there.
 */
public interface CellVisitor<R> {
  R visit(Operator cell);

  R visit(Structure.Input cell);

  R visit(Structure.Storage cell);

  R visit(Structure.TriState cell);

  R visit(Structure.Bus cell);

  R visit(Structure.Barrier cell);

  R visit(Structure.Instance cell);
}
