package synth.frontend.vhdl.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.tree.VhdlType;
import synth.ir.Circuit;
import synth.ir.Value;

/** A value of any type, constant or not: a constrained layout and the nets of its bits. */
public record Datum(Layout layout, Value bits) {
  /** A constant integer, physical or access value, or the literal at a position. */
  public static Datum whole(VhdlType type, long value) {
    if (type instanceof VhdlType.Enumerated enumerated) {
      return new Datum(Layout.Scalar.of(type), EnumerationCodes.code(enumerated, value));
    }
    Layout.Scalar layout = Layout.Scalar.of(type, new Bounds(value, value, true));
    return new Datum(layout, Value.constant(value, layout.width()));
  }

  public static Datum real(VhdlType type, double value) {
    return new Datum(
        Layout.Scalar.of(type), Value.constant(Double.doubleToLongBits(value), Double.SIZE));
  }

  /** A bit, a boolean or a logic value. */
  public static Datum bit(VhdlType type, int net) {
    return new Datum(Layout.Scalar.of(type), Value.of(net));
  }

  /** An integer in only the bits that it needs, wrapped at its type's width. */
  public static Datum integer(VhdlType type, IntegerOperand number) {
    Layout.Scalar full = Layout.Scalar.of(type);
    IntegerOperand fitted = number.trimmed();
    if (fitted.signedWidth() > full.width()) {
      fitted = new IntegerOperand(fitted.resize(full.width()), true).trimmed();
    }
    return new Datum(
        new Layout.Scalar(type, full.range(), fitted.width(), fitted.signed()), fitted.bits());
  }

  /** A vector of one-bit elements, indexed down to 0. */
  public static Datum vector(VhdlType type, Value bits) {
    return vector(type, Bounds.ofWidth(bits.width()), bits);
  }

  public static Datum vector(VhdlType type, Bounds bounds, Value bits) {
    VhdlType.Array array = (VhdlType.Array) type;
    return new Datum(
        Layout.Array.of(array, bounds, Layout.Scalar.of(array.element().type())), bits);
  }

  public static Datum string(VhdlType type, String text) {
    Value bits =
        Value.generate(
            text.length() * Byte.SIZE,
            bit -> (text.charAt(text.length() - 1 - bit / Byte.SIZE) >> (bit % Byte.SIZE)) & 1);
    return vector(type, Bounds.from(1, text.length(), true), bits);
  }

  /** The value that an object has if its declaration gives none: the leftmost of each scalar. */
  public static Datum leftmost(Layout layout) {
    Value bits;
    if (layout instanceof Layout.Array array) {
      bits =
          array.width() == 0
              ? Value.EMPTY
              : leftmost(array.element()).bits().repeat(array.length());
    } else if (layout instanceof Layout.Struct struct) {
      bits = join(struct.fields().stream().map(field -> leftmost(field).bits()).toList());
    } else {
      long left = layout.type().isScalar() ? ((Layout.Scalar) layout).range().left() : 0;
      bits =
          layout.type() instanceof VhdlType.Enumerated type
              ? EnumerationCodes.code(type, left)
              : Value.constant(left, layout.width());
    }
    return new Datum(layout, bits);
  }

  /** Joins the bits of elements or fields that are listed from the left. */
  public static Value join(List<Value> fromLeft) {
    List<Value> fromRight = new ArrayList<>(fromLeft);
    Collections.reverse(fromRight);
    return Value.join(fromRight);
  }

  public VhdlType type() {
    return layout.type();
  }

  public Layout.Array array() {
    return (Layout.Array) layout;
  }

  public int width() {
    return bits.width();
  }

  public boolean isStatic() {
    return StdLogic.isStatic(bits);
  }

  /** The bits as hardware has them. */
  public Value plain() {
    return StdLogic.plain(bits);
  }

  /** The one net of a bit, a boolean or a logic value, as hardware has it. */
  public int net() {
    return StdLogic.plain(bits.get(0));
  }

  /** An array's element, counted from the left. */
  public Datum element(int steps) {
    Layout element = array().element();
    return new Datum(
        element, bits.slice((array().length() - 1 - steps) * element.width(), element.width()));
  }

  public List<Datum> elements() {
    return IntStream.range(0, array().length()).mapToObj(this::element).toList();
  }

  public Datum field(int position) {
    Layout.Struct struct = (Layout.Struct) layout;
    Layout field = struct.fields().get(position);
    return new Datum(field, bits.slice(struct.offset(position), field.width()));
  }

  /** An integer as a number, or an enumeration value as its position. */
  public IntegerOperand position(Circuit circuit) {
    return type() instanceof VhdlType.Enumerated type
        ? EnumerationCodes.position(circuit, type, bits)
        : number();
  }

  public IntegerOperand number() {
    return new IntegerOperand(bits, ((Layout.Scalar) layout).signed()).trimmed();
  }

  /** Whether this scalar is a constant with a number or a position. */
  public boolean isKnown() {
    return type() instanceof VhdlType.Enumerated type
        ? isStatic() && EnumerationCodes.position(type, bits) >= 0
        : bits.isKnown();
  }

  /** The number, position or raw bits of a known scalar. */
  public long toLong() {
    return type() instanceof VhdlType.Enumerated type
        ? EnumerationCodes.position(type, bits)
        : new IntegerOperand(bits, ((Layout.Scalar) layout).signed()).toLong();
  }

  /** The number or position of a scalar that must be constant here. */
  public long requireLong(Location location, String what) {
    if (!isKnown()) {
      throw new InputException(location, "not-constant", what + " must be constant");
    }
    return toLong();
  }

  /** Any number as a real, which exists only at elaboration. */
  public double requireDouble(Location location) {
    if (!bits.isKnown()) {
      throw new InputException(
          location, "real-logic", "real numbers must be constant; no gates compute with them");
    }
    return type().is(VhdlType.Numeric.Kind.REAL)
        ? Double.longBitsToDouble(toLong())
        : (double) toLong();
  }
}
