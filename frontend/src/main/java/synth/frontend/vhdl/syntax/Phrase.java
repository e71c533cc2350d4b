package synth.frontend.vhdl.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** An expression, name, range or choice as written, before analysis has given it a meaning. */
public sealed interface Phrase {
  Location location();

  /** A simple name, a character literal or an operator symbol. */
  record Word(Identifier name) implements Phrase {
    @Override
    public Location location() {
      return name.location();
    }
  }

  /** A prefix, a dot and a name, which is {@code all} for a dereference. */
  record Selected(Phrase prefix, Identifier name) implements Phrase {
    @Override
    public Location location() {
      return name.location();
    }
  }

  /** A prefix and parentheses: a call, an index, a slice, a conversion or a constraint. */
  record Applied(Phrase prefix, List<Element> arguments, Location location) implements Phrase {}

  /** A prefix, a tick and an attribute's name. */
  record Ticked(Phrase prefix, Identifier attribute) implements Phrase {
    @Override
    public Location location() {
      return attribute.location();
    }
  }

  /** A type mark, a tick and an operand in parentheses. */
  record Qualified(Phrase mark, Phrase operand, Location location) implements Phrase {}

  /** A name with a signature, which picks one of several overloads. */
  record Signed(Phrase prefix, List<Phrase> parameters, @Nullable Phrase result, Location location)
      implements Phrase {}

  /** A unary or binary operator; {@code architecture} is what a directive asks of it, or empty. */
  record Operation(Identifier symbol, List<Phrase> operands, String architecture)
      implements Phrase {
    @Override
    public Location location() {
      return symbol.location();
    }
  }

  /** An integer or a real, as a {@link Long} or a {@link Double}, with its unit if physical. */
  record Numeral(Number value, @Nullable Identifier unit, Location location) implements Phrase {}

  /** A string literal, or the expansion of a bit string literal. */
  record Text(String characters, Location location) implements Phrase {}

  /** Elements in parentheses, other than one plain expression. */
  record Aggregate(List<Element> elements, Location location) implements Phrase {}

  /** An allocator. */
  record Allocator(Phrase operand, Location location) implements Phrase {}

  /** Two bounds and a direction. */
  record Span(Phrase left, boolean ascending, Phrase right, Location location) implements Phrase {}

  /** A type mark, {@code range} and a range or a box. */
  record Ranged(Phrase mark, Phrase range, Location location) implements Phrase {}

  /** A reserved word or symbol that stands where an expression may. */
  record Keyword(Kind kind, Location location) implements Phrase {
    /** Which one it is. */
    public enum Kind {
      OTHERS,
      OPEN,
      BOX,
      DEFAULT,
      NULL
    }
  }

  /** One item in parentheses, with the choices or the formal before its arrow. */
  record Element(List<Phrase> choices, Phrase value) {
    public boolean isNamed() {
      return !choices.isEmpty();
    }
  }

  default boolean is(Keyword.Kind kind) {
    return this instanceof Keyword keyword && keyword.kind() == kind;
  }
}
