package synth.frontend.vhdl.value;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.VhdlType;
import synth.ir.Value;

/** Moves values between layouts of one type, or of closely related types. */
public final class LayoutConversions {
  private LayoutConversions() {}

  /** A value in a layout, which takes any bounds that it lacks from the value. Integers wrap. */
  public static Datum to(Layout target, Datum value, Location location) {
    if (target == value.layout()) {
      return value;
    }
    Layout layout = target.completedBy(value.layout());
    return new Datum(layout, bits(layout, value, location));
  }

  /** Whether the same bits are the same value in two constrained layouts. */
  public static boolean areAlike(Layout first, Layout second) {
    if (first == second) {
      return true;
    } else if (first instanceof Layout.Array a && second instanceof Layout.Array b) {
      return a.length() == b.length() && (a.length() == 0 || areAlike(a.element(), b.element()));
    } else if (first instanceof Layout.Struct a && second instanceof Layout.Struct b) {
      return IntStream.range(0, a.fields().size())
          .allMatch(at -> areAlike(a.fields().get(at), b.fields().get(at)));
    }
    return first instanceof Layout.Scalar a
        && second instanceof Layout.Scalar b
        && a.bits() == b.bits()
        && a.signed() == b.signed()
        && isReal(a) == isReal(b);
  }

  /** An object's layout with the bounds that an alias or a formal gives it. */
  public static Layout view(Layout wanted, Layout actual, Location location) {
    if (wanted instanceof Layout.Array array) {
      Layout.Array given = (Layout.Array) actual;
      Bounds bounds = Objects.requireNonNullElse(array.range(), given.bounds());
      checkLength(bounds.length(), given.length(), location);
      return Layout.Array.of(
          array.type(), bounds, view(array.element(), given.element(), location));
    } else if (wanted instanceof Layout.Struct struct && wanted != actual) {
      List<Layout> given = ((Layout.Struct) actual).fields();
      return Layout.Struct.of(
          struct.type(),
          IntStream.range(0, given.size())
              .mapToObj(at -> view(struct.fields().get(at), given.get(at), location))
              .toList());
    }
    return actual;
  }

  private static Value bits(Layout layout, Datum value, Location location) {
    if (areAlike(layout, value.layout())) {
      return value.bits();
    } else if (layout instanceof Layout.Array array) {
      checkLength(array.bounds().length(), value.array().length(), location);
      return Datum.join(
          value.elements().stream()
              .map(element -> bits(array.element(), element, location))
              .toList());
    } else if (layout instanceof Layout.Struct struct) {
      return Datum.join(
          IntStream.range(0, struct.fields().size())
              .mapToObj(at -> bits(struct.fields().get(at), value.field(at), location))
              .toList());
    } else if (isReal(layout)) {
      return Datum.real(layout.type(), value.requireDouble(location)).bits();
    } else if (isReal(value.layout())) {
      return Value.constant(round(value.requireDouble(location)), layout.width());
    }
    return value.bits().resize(layout.width(), ((Layout.Scalar) value.layout()).signed());
  }

  /** The nearest integer, with halves away from zero. */
  public static long round(double number) {
    return number < 0 ? -Math.round(-number) : Math.round(number);
  }

  public static void checkLength(long expected, long found, Location location) {
    if (expected != found) {
      throw new InputException(
          location, "length-mismatch", "expected " + expected + " elements, but this has " + found);
    }
  }

  private static boolean isReal(Layout layout) {
    return layout.type().is(VhdlType.Numeric.Kind.REAL);
  }
}
