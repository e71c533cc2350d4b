package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.process.Place;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Evaluates what is given for one generic, port or parameter, whole or in pieces. Actuals and the
 * indices of pieces are read by {@code outer}, and the formal's default by {@code inner}.
 */
public record Actuals(VhdlInterpreter outer, VhdlInterpreter inner, Association association) {
  /** The value that flows into the formal, in its layout; that takes bounds from the actuals. */
  public Datum inward(Layout wanted) {
    DataObject formal = association.formal();
    if (association.isOpen()) {
      return new DeclarationElaborator(inner)
          .initialValue(wanted, formal.initial(), formal.location());
    } else if (association.isWhole()) {
      return outer.evaluateAs(Objects.requireNonNull(association.parts().get(0).inward()), wanted);
    }
    Layout layout = layout(wanted);
    Value bits =
        formal.initial() == null
            ? Value.filled(Net.Z, layout.width())
            : inner.evaluateAs(formal.initial(), layout).bits();
    int[] nets = bits.toArray();
    for (Association.Part part : association.parts()) {
      Reference piece = piece(part, layout);
      put(
          nets,
          piece,
          outer.evaluateAs(Objects.requireNonNull(part.inward()), piece.layout()).bits());
    }
    return new Datum(layout, Value.of(nets));
  }

  /** Where a part's piece lies in a formal of this layout. */
  public Reference piece(Association.Part part, Layout layout) {
    VhdlInterpreter holder = outer.nested();
    holder
        .environment()
        .bind(
            association.formal(),
            Reference.whole(inner.circuit(), new Store.Fixed(Value.EMPTY), layout));
    Reference piece = holder.locate(part.formal());
    if (!piece.place().isStatic()) {
      throw new InputException(
          part.formal().location(), "not-constant", "the indices of a formal must be constant");
    }
    return piece;
  }

  /** Copies a piece's bits into those of the whole formal. */
  public static void put(int[] whole, Reference piece, Value bits) {
    for (Place.Piece run : piece.place().pieces()) {
      System.arraycopy(bits.toArray(), run.from(), whole, run.offset(), run.width());
    }
  }

  /** The formal's layout, with the bounds that it lacks taken from the actuals or its default. */
  public Layout layout(Layout wanted) {
    DataObject formal = association.formal();
    if (wanted.isConstrained()) {
      return wanted;
    } else if (association.isOpen()) {
      return new DeclarationElaborator(inner)
          .initialValue(wanted, formal.initial(), formal.location())
          .layout();
    }
    Layout layout = wanted;
    for (Association.Part part : association.parts()) {
      layout = grow(layout, wanted, path(part.formal()), part);
    }
    if (!layout.isConstrained()) {
      throw new InputException(
          association.parts().get(0).actual().location(),
          "unconstrained",
          "nothing gives " + formal.name() + " all of its bounds");
    }
    return layout;
  }

  private static List<Expression.Part> path(Expression piece) {
    List<Expression.Part> path = new ArrayList<>();
    for (Expression at = piece; at instanceof Expression.Part part; at = part.prefix()) {
      path.add(0, part);
    }
    return path;
  }

  /**
   * A layout widened to hold the piece at the end of a path; {@code declared} says what is open.
   */
  private Layout grow(
      Layout layout, Layout declared, List<Expression.Part> path, Association.Part part) {
    if (declared.isConstrained()) {
      return layout;
    } else if (path.isEmpty()) {
      return layout.isConstrained() ? layout : layout.completedBy(actualLayout(part, layout));
    }
    List<Expression.Part> rest = path.subList(1, path.size());
    if (path.get(0) instanceof Expression.Field field) {
      List<Layout> fields = new ArrayList<>(((Layout.Struct) layout).fields());
      fields.set(
          field.position(),
          grow(
              fields.get(field.position()),
              ((Layout.Struct) declared).fields().get(field.position()),
              rest,
              part));
      return Layout.Struct.of((VhdlType.Struct) layout.type(), fields);
    }
    Layout.Array array = (Layout.Array) layout;
    Layout.Array open = (Layout.Array) declared;
    if (path.get(0) instanceof Expression.Slice slice) {
      Bounds bounds = outer.bounds(slice.range());
      Layout element =
          ((Layout.Array) grow(array.with(bounds), open.with(bounds), List.of(), part)).element();
      return Layout.Array.of(
          array.type(),
          open.range() != null ? open.range() : hull(array.range(), bounds, bounds.ascending()),
          element);
    }
    Expression index = ((Expression.Index) path.get(0)).index();
    long at = outer.evaluate(index).requireLong(index.location(), "the index of a formal");
    boolean ascending =
        (array.range() != null ? array.bounds() : new Layouts(inner).natural(array.type(), 0))
            .ascending();
    return Layout.Array.of(
        array.type(),
        open.range() != null
            ? open.range()
            : hull(array.range(), new Bounds(at, at, true), ascending),
        grow(array.element(), open.element(), rest, part));
  }

  private Layout actualLayout(Association.Part part, Layout context) {
    Expression actual = part.inward() != null ? part.inward() : part.actual();
    Layout layout =
        actual.root() != null
            ? new Layouts(outer).of(actual)
            : outer.evaluate(actual, context).layout();
    if (!layout.getClass().equals(context.getClass())) {
      throw new InputException(
          actual.location(),
          "unconstrained",
          "this gives " + association.formal().name() + " no bounds");
    }
    return layout;
  }

  private static Bounds hull(@Nullable Bounds earlier, Bounds added, boolean ascending) {
    Bounds other = earlier == null ? added : earlier;
    Bounds hull =
        new Bounds(Math.min(other.low(), added.low()), Math.max(other.high(), added.high()), true);
    return ascending ? hull : hull.reversed();
  }
}
