package synth.frontend.vhdl.tree;

import synth.base.Location;

/** A range whose bounds are still expressions. */
public sealed interface RangeExpression {
  VhdlType type();

  Location location();

  /** A range written with {@code to} or {@code downto}. */
  record Explicit(
      Expression left, boolean ascending, Expression right, VhdlType type, Location location)
      implements RangeExpression {}

  /** The range of a scalar subtype, or the index range of an array's dimension, counted from 0. */
  record Of(Subtype subtype, int dimension, boolean reversed, Location location)
      implements RangeExpression {
    @Override
    public VhdlType type() {
      return subtype.type() instanceof VhdlType.Array array
          ? array.dimension(dimension).index().type()
          : subtype.type();
    }
  }
}
