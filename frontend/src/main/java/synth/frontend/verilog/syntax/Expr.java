package synth.frontend.verilog.syntax;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.ir.Operator;
import synth.ir.Value;

/** An expression as written. Whether a name is a value or a type is decided in elaboration. */
public sealed interface Expr {
  Location location();

  /** The expressions directly inside this one that give it its value, from the left. */
  default List<Expr> operands() {
    if (this instanceof Binary binary) {
      return List.of(binary.left(), binary.right());
    } else if (this instanceof Unary unary) {
      return List.of(unary.operand());
    } else if (this instanceof Conditional choice) {
      return List.of(choice.condition(), choice.whenTrue(), choice.whenFalse());
    } else if (this instanceof Index index) {
      return List.of(index.base(), index.index());
    } else if (this instanceof Slice slice) {
      return List.of(slice.base(), slice.left(), slice.right());
    } else if (this instanceof Member member) {
      return List.of(member.base());
    } else if (this instanceof Concatenation concatenation) {
      return concatenation.parts();
    } else if (this instanceof Streaming stream) {
      return stream.parts();
    } else if (this instanceof Replication replication) {
      return List.of(replication.repeated());
    } else if (this instanceof Pattern pattern) {
      return pattern.entries().stream().map(Pattern.Entry::value).toList();
    } else if (this instanceof Inside inside) {
      return Stream.concat(Stream.of(inside.operand()), inside.members().stream()).toList();
    } else if (this instanceof Cast cast) {
      return List.of(cast.operand());
    }
    return this instanceof SystemCall call ? call.arguments() : List.of();
  }

  /** An integer literal, already extended to its width. */
  record Literal(Location location, Value bits, boolean signed, boolean sized) implements Expr {}

  /** One of {@code '0}, {@code '1}, {@code 'x} and {@code 'z}, which fill any width. */
  record Fill(Location location, int net) implements Expr {}

  /** A real literal. */
  record Real(Location location, double value) implements Expr {}

  /** A string literal with its escapes resolved, one character for each byte. */
  record Text(Location location, String value) implements Expr {}

  /**
   * A simple name, or one in the package or class {@code scope} if that is not empty.
   *
   * @param order its place in the preprocessed text, which tells the declarations before it
   */
  record Name(Location location, String scope, String name, int order) implements Expr {
    /** A name that no source has, and that sees all declarations of its scope. */
    public Name(Location location, String scope, String name) {
      this(location, scope, name, Integer.MAX_VALUE);
    }
  }

  /** A class with values for its parameters, as it stands before {@code ::}. */
  record Specialization(Location location, Expr template, List<Argument> parameters)
      implements Expr {}

  /** A field of a structure, a method, or one step of a hierarchical name. */
  record Member(Location location, Expr base, String name) implements Expr {}

  /** One element or bit. */
  record Index(Location location, Expr base, Expr index) implements Expr {}

  /** A part select. */
  record Slice(Location location, Expr base, Kind kind, Expr left, Expr right) implements Expr {
    /** The separators {@code :}, {@code +:} and {@code -:}. */
    public enum Kind {
      BOUNDS,
      UP,
      DOWN
    }
  }

  /** A call of a function, task or method. */
  record Call(Location location, Expr callee, List<Argument> arguments) implements Expr {}

  /** A call of a function or task whose name starts with a dollar sign. */
  record SystemCall(Location location, String name, List<Expr> arguments) implements Expr {}

  /** An operator before its operand. */
  record Unary(Location location, UnaryOp operator, Expr operand) implements Expr {}

  /** An operator between its operands, with the structure that a directive asks for. */
  record Binary(
      Location location,
      BinaryOp operator,
      Expr left,
      Expr right,
      Operator.Arithmetic.Architecture architecture)
      implements Expr {
    public Binary(Location location, BinaryOp operator, Expr left, Expr right) {
      this(location, operator, left, right, Operator.Arithmetic.Architecture.ANY);
    }
  }

  /** The {@code ?:} operator. */
  record Conditional(Location location, Expr condition, Expr whenTrue, Expr whenFalse)
      implements Expr {}

  /** Parts in braces, leftmost first. */
  record Concatenation(Location location, List<Expr> parts) implements Expr {}

  /** A repeated concatenation. */
  record Replication(Location location, Expr count, Expr repeated) implements Expr {}

  /** A streaming concatenation, whose blocks have the size of a number or a type. */
  record Streaming(Location location, boolean reversed, @Nullable Expr blockSize, List<Expr> parts)
      implements Expr {}

  /** Set membership. */
  record Inside(Location location, Expr operand, List<Expr> members) implements Expr {}

  /** A range of values in a set. An open end, written {@code $}, is null. */
  record Interval(Location location, @Nullable Expr low, @Nullable Expr high) implements Expr {}

  /** An assignment pattern, whose entries are repeated {@code count} times if that is given. */
  record Pattern(
      Location location, @Nullable Expr count, List<Entry> entries, @Nullable Expr fallback)
      implements Expr {
    /** A value for the member, index or type {@code key}, or else for the next position. */
    public record Entry(@Nullable Expr key, Expr value) {}
  }

  /** A cast to a type or a size. */
  record Cast(Location location, Expr target, Expr operand) implements Expr {}

  /** A type where the grammar allows a type or a value. */
  record TypeLiteral(Location location, DataType type) implements Expr {}

  /** A blocking assignment, whose own value is the target's before or after it. */
  record Update(Location location, Expr target, Expr value, boolean yieldsOld) implements Expr {}

  /** A condition that only a simulator can decide, which is refused if logic depends on it. */
  record Simulated(Location location, String what) implements Expr {}

  /** Something without a hardware meaning, which is refused if it is ever elaborated. */
  record Refused(Location location, String what) implements Expr {}
}
