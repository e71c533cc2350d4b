package synth.frontend.verilog.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** A type as written. */
public sealed interface DataType {
  /** Bounds, or a size if {@code right} is null. */
  record Dimension(Expr left, @Nullable Expr right) {}

  /** Which of {@code signed} and {@code unsigned} is written. */
  enum Signing {
    UNSTATED,
    SIGNED,
    UNSIGNED
  }

  /** A type named by a keyword, or the implicit type if {@code keyword} is empty. */
  record Builtin(Location location, String keyword, Signing signing, List<Dimension> dimensions)
      implements DataType {}

  /** A type named by a typedef, a type parameter or an interface. */
  record Named(Expr name, List<Dimension> dimensions) implements DataType {}

  /** The type of an expression. */
  record TypeOf(Expr operand) implements DataType {}

  /** A structure or union. */
  record Struct(
      Location location,
      boolean union,
      boolean packed,
      Signing signing,
      List<Field> fields,
      List<Dimension> dimensions)
      implements DataType {}

  /** One member of a structure or union. */
  record Field(DataType type, Declarator declarator) {}

  /** An enumeration. A member with a dimension stands for a numbered series of names. */
  record Enumeration(
      Location location, DataType base, List<Declarator> members, List<Dimension> dimensions)
      implements DataType {}

  /** Whether no keyword or name gives the type, though a range or a sign may. */
  default boolean isImplicit() {
    return this instanceof Builtin builtin && builtin.keyword().isEmpty();
  }

  /** Whether nothing at all is written. */
  default boolean isBlank() {
    return this instanceof Builtin builtin
        && isImplicit()
        && builtin.signing() == Signing.UNSTATED
        && builtin.dimensions().isEmpty();
  }

  /** The type of a keyword alone. */
  static DataType of(Location location, String keyword) {
    return new Builtin(location, keyword, Signing.UNSTATED, List.of());
  }
}
