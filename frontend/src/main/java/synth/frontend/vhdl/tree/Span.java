package synth.frontend.vhdl.tree;

import synth.base.Location;

/** A range whose bounds are still expressions. */
public sealed interface Span {
  Type type();

  Location location();

  /** A range written with {@code to} or {@code downto}. */
  record Explicit(
      Expression left, boolean ascending, Expression right, Type type, Location location)
      implements Span {}

  /** The range of a scalar subtype, or the index range of an array's dimension, counted from 0. */
  record Of(Subtype subtype, int dimension, boolean reversed, Location location) implements Span {
    @Override
    public Type type() {
      return subtype.type() instanceof Type.Array array
          ? array.dimension(dimension).index().type()
          : subtype.type();
    }
  }
}
