package synth.frontend.vhdl.procedure;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Layout;

/** Elaborates subtypes and ranges. */
record Layouts(VhdlInterpreter in) {
  Layout of(Subtype subtype) {
    if (subtype instanceof Subtype.Named named) {
      return (Layout) in.meaning(named.mark(), named.mark().location());
    } else if (subtype instanceof Subtype.Constrained constrained) {
      return constrain(of(constrained.parent()), constrained.constraint());
    } else if (subtype instanceof Subtype.Resolved resolved) {
      return of(resolved.parent());
    } else if (subtype instanceof Subtype.Element element) {
      return ((Layout.Array) of(element.array())).element();
    } else if (subtype instanceof Subtype.Of object) {
      return of(object.value());
    } else if (subtype.type() instanceof VhdlType.Array array) {
      return Layout.Array.of(array, null, of(array.element()));
    } else if (subtype.type() instanceof VhdlType.Struct struct) {
      return Layout.Struct.of(
          struct, struct.fields().stream().map(field -> of(field.subtype())).toList());
    }
    return Layout.Scalar.of(subtype.type());
  }

  /** The layout of an expression, found without reading any object that it names. */
  Layout of(Expression value) {
    if (value instanceof Expression.Index index) {
      return ((Layout.Array) of(index.prefix())).element();
    } else if (value instanceof Expression.Field field) {
      return ((Layout.Struct) of(field.prefix())).fields().get(field.position());
    } else if (value instanceof Expression.Name name
        && in.environment().find(name.object()) instanceof Layout port) {
      return port;
    }
    return in.locate(value).layout();
  }

  Bounds bounds(RangeExpression span) {
    if (span instanceof RangeExpression.Explicit explicit) {
      return new Bounds(bound(explicit.left()), bound(explicit.right()), explicit.ascending());
    }
    RangeExpression.Of range = (RangeExpression.Of) span;
    Layout layout = of(range.subtype());
    for (int dimension = 0; dimension < range.dimension(); dimension++) {
      layout = ((Layout.Array) layout).element();
    }
    Bounds bounds =
        layout instanceof Layout.Array array ? array.range() : ((Layout.Scalar) layout).range();
    if (bounds == null) {
      throw new InputException(
          span.location(), "unconstrained", "'" + layout.type() + "' has no bounds here");
    }
    return range.reversed() ? bounds.reversed() : bounds;
  }

  /** The bounds of an array of some length that nothing else gives bounds to. */
  Bounds natural(VhdlType.Array type, long length) {
    Bounds index = ((Layout.Scalar) of(type.index())).range();
    return Bounds.from(index.left(), length, index.ascending());
  }

  private long bound(Expression bound) {
    return in.evaluate(bound).requireLong(bound.location(), "this bound");
  }

  private Layout constrain(Layout layout, Subtype.@Nullable Constraint constraint) {
    if (constraint instanceof Subtype.RangeConstraint scalar) {
      return Layout.Scalar.of(layout.type(), bounds(scalar.range()));
    } else if (constraint instanceof Subtype.IndexConstraint index
        && layout instanceof Layout.Array array) {
      RangeExpression span = index.range();
      Layout constrained =
          Layout.Array.of(
              array.type(),
              span == null ? array.range() : indexBounds(array.type(), span),
              constrain(array.element(), index.element()));
      if (span != null) {
        in.module()
            .limits()
            .checkWidth(Math.max(0, constrained.bits()), "this array", span.location());
      }
      return constrained;
    } else if (constraint instanceof Subtype.FieldConstraints fields
        && layout instanceof Layout.Struct struct) {
      return Layout.Struct.of(
          struct.type(),
          IntStream.range(0, struct.fields().size())
              .mapToObj(at -> constrain(struct.fields().get(at), fields.fields().get(at)))
              .toList());
    }
    return layout;
  }

  private Bounds indexBounds(VhdlType.Array type, RangeExpression span) {
    Bounds bounds = bounds(span);
    Bounds allowed = ((Layout.Scalar) of(type.index())).range();
    if (!bounds.isEmpty()
        && !(allowed.contains(bounds.left()) && allowed.contains(bounds.right()))) {
      in.fault(
          span.location(),
          "out-of-range",
          bounds + " is outside the index range " + allowed + " of '" + type + "'");
    }
    return bounds;
  }
}
