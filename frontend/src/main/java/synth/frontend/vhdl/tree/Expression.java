package synth.frontend.vhdl.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** An expression with every name, overload and type resolved. */
public sealed interface Expression {
  VhdlType type();

  Location location();

  /** The object that this expression names or names a part of, if it does. */
  default @Nullable DataObject root() {
    if (this instanceof Name name) {
      return name.object();
    }
    return this instanceof Part part ? part.prefix().root() : null;
  }

  /** An integer, a physical value in its base unit, an enumeration position, or null as 0. */
  record Whole(long value, VhdlType type, Location location) implements Expression {}

  /** A floating-point number. */
  record Real(double value, VhdlType type, Location location) implements Expression {}

  /** A string literal, as the positions of its characters in the element type. */
  record Text(int[] positions, VhdlType.Array type, Location location) implements Expression {}

  /** A whole object. */
  record Name(DataObject object, Location location) implements Expression {
    @Override
    public VhdlType type() {
      return object.type();
    }
  }

  /** A part of an array or a record. */
  sealed interface Part extends Expression {
    Expression prefix();
  }

  /** One element or row. */
  record Index(Expression prefix, Expression index, VhdlType type, Location location)
      implements Part {}

  /** A run of elements. */
  record Slice(Expression prefix, RangeExpression range, VhdlType type, Location location)
      implements Part {}

  /** A record's field, by position. */
  record Field(Expression prefix, int position, VhdlType type, Location location) implements Part {}

  /** What an access value designates. */
  record Dereference(Expression pointer, VhdlType type, Location location) implements Expression {}

  /** An allocator. */
  record Allocation(Subtype subtype, @Nullable Expression initial, VhdlType type, Location location)
      implements Expression {}

  /**
   * A call, with one association for each parameter.
   *
   * @param receiver the protected object whose method is called, if any
   * @param architecture the structure that a directive asks of an operator, or empty
   */
  record Call(
      Subprogram subprogram,
      List<Association> arguments,
      @Nullable Expression receiver,
      String architecture,
      Location location)
      implements Expression {
    @Override
    public VhdlType type() {
      return subprogram.result().type();
    }
  }

  /** A type conversion, or a qualified expression, whose operand may take its bounds from it. */
  record Conversion(Subtype target, Expression operand, Location location) implements Expression {
    @Override
    public VhdlType type() {
      return target.type();
    }
  }

  /** An array aggregate. */
  record ArrayAggregate(List<Item> items, VhdlType.Array type, Location location)
      implements Expression {
    /** An element, or a slice if {@code spliced}, at its choices or else at the next position. */
    public record Item(List<Choice> choices, Expression value, boolean spliced) {}
  }

  /** A record aggregate, with a value for each field. */
  record RecordAggregate(List<Expression> fields, VhdlType.Struct type, Location location)
      implements Expression {}

  /** A bound, the length or the direction of a range. */
  record Bound(Kind kind, RangeExpression range, VhdlType type, Location location)
      implements Expression {
    /** The attribute that asks. */
    public enum Kind {
      LEFT,
      RIGHT,
      LOW,
      HIGH,
      LENGTH,
      ASCENDING
    }
  }

  /** A function that is an attribute of a scalar subtype. */
  record ScalarAttribute(
      Kind kind, Subtype prefix, Expression argument, VhdlType type, Location location)
      implements Expression {
    /** The attribute. */
    public enum Kind {
      POS,
      VAL,
      SUCC,
      PRED,
      LEFTOF,
      RIGHTOF,
      IMAGE,
      VALUE
    }
  }

  /** What a signal has just done. */
  record SignalAttribute(Kind kind, Expression signal, VhdlType type, Location location)
      implements Expression {
    /** The attribute. */
    public enum Kind {
      EVENT,
      STABLE,
      LAST_VALUE
    }
  }

  /** Legal VHDL without a hardware meaning, which is refused if it is ever evaluated. */
  record Unsupported(String what, VhdlType type, Location location) implements Expression {}
}
