package synth.frontend.vhdl.tree;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A type with constraints, whose bounds are still expressions. */
public sealed interface Subtype {
  VhdlType type();

  /** The function that resolves the drivers of this subtype or of its elements, if any. */
  default @Nullable Subprogram resolution() {
    return type() instanceof VhdlType.Array array ? array.element().resolution() : null;
  }

  /** A whole type. */
  record Base(VhdlType type) implements Subtype {}

  /** What a type mark denotes. */
  record Named(Declaration.TypeMark mark) implements Subtype {
    @Override
    public VhdlType type() {
      return mark.definition().type();
    }

    @Override
    public @Nullable Subprogram resolution() {
      return mark.definition().resolution();
    }
  }

  /** A subtype with a further constraint. */
  record Constrained(Subtype parent, Constraint constraint) implements Subtype {
    @Override
    public VhdlType type() {
      return parent.type();
    }

    @Override
    public @Nullable Subprogram resolution() {
      return parent.resolution();
    }
  }

  /** A subtype with a resolution function. */
  record Resolved(Subtype parent, Subprogram resolution) implements Subtype {
    @Override
    public VhdlType type() {
      return parent.type();
    }
  }

  /** The subtype of an object or a value. */
  record Of(Expression value) implements Subtype {
    @Override
    public VhdlType type() {
      return value.type();
    }
  }

  /** The element subtype of an array subtype. */
  record Element(Subtype array, VhdlType type) implements Subtype {}

  /** A constraint on a scalar, an array or a record. */
  sealed interface Constraint {}

  /** The range of a scalar. */
  record RangeConstraint(RangeExpression range) implements Constraint {}

  /** The range of an array's first dimension unless it stays open, and what constrains the rest. */
  record IndexConstraint(@Nullable RangeExpression range, @Nullable Constraint element)
      implements Constraint {}

  /** Constraints on a record's fields, by position. */
  record FieldConstraints(Map<Integer, Constraint> fields) implements Constraint {}
}
