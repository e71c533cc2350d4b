package synth.frontend.vhdl.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser.ElementResolutionContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubtypeIndicationContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses subtype indications, constraints, ranges and choices. */
public record Subtypes(DeclarativeRegion region) {
  public Subtype of(SubtypeIndicationContext tree) {
    List<NameContext> names = tree.name();
    Subtype subtype = of(Phrases.of(names.get(names.size() - 1)));
    if (tree.range() != null) {
      subtype = ranged(subtype, Phrases.of(tree.range()));
    }
    Phrase function =
        names.size() > 1 ? Phrases.of(names.get(0)) : elementResolution(tree.elementResolution());
    for (Declaration candidate :
        function == null ? List.<Declaration>of() : region.names().denote(function)) {
      if (candidate instanceof Subprogram resolution && resolves(resolution, subtype.type())) {
        return new Subtype.Resolved(subtype, resolution);
      }
    }
    return subtype;
  }

  /** The function in an indication such as {@code (resolved) std_ulogic_vector}. */
  private static @Nullable Phrase elementResolution(@Nullable ElementResolutionContext tree) {
    if (tree == null || tree.getChildCount() != 3) {
      return null;
    }
    return tree.IDENTIFIER().isEmpty()
        ? elementResolution(tree.elementResolution(0))
        : new Phrase.Word(Identifier.of(tree.IDENTIFIER(0)));
  }

  private static boolean resolves(Subprogram function, VhdlType type) {
    return function.isFunction()
        && function.parameters().size() == 1
        && function.parameters().get(0).type().isVector()
        && (function.result().type() == type
            || (type instanceof VhdlType.Array array
                && resolves(function, array.element().type())));
  }

  /** A type mark, perhaps with a constraint. */
  public Subtype of(Phrase phrase) {
    if (phrase instanceof Phrase.Ranged ranged) {
      return ranged(of(ranged.mark()), ranged.range());
    }
    Deque<Phrase.Applied> levels = new ArrayDeque<>();
    Subtype mark = of(strip(phrase, levels), "this is not a type");
    return levels.isEmpty() ? mark : new Subtype.Constrained(mark, constraint(mark.type(), levels));
  }

  private Subtype of(Phrase name, String fault) {
    Subtype mark = markOrNull(name);
    if (mark == null) {
      throw new InputException(name.location(), "wrong-kind", fault);
    }
    return mark;
  }

  /** The subtype that a name denotes, if it denotes one. */
  public @Nullable Subtype markOrNull(Phrase phrase) {
    if (phrase instanceof Phrase.Ticked ticked) {
      return switch (ticked.attribute().key()) {
        case "base" -> new Subtype.Base(prefix(ticked.prefix()).type());
        case "subtype" -> prefix(ticked.prefix());
        case "element" -> element(prefix(ticked.prefix()), ticked.location());
        default -> null;
      };
    }
    List<Declaration> found = region.names().denote(phrase);
    return found.size() == 1 && found.get(0) instanceof TypeMark mark ? mark.subtype() : null;
  }

  /** The subtype that an attribute's prefix is or has. */
  Subtype prefix(Phrase phrase) {
    Subtype mark = markOrNull(phrase);
    return mark != null
        ? mark
        : new Subtype.Of(NameSuffixes.dereferenced(region.expressions().any(phrase)));
  }

  private static Subtype element(Subtype subtype, Location location) {
    if (!(subtype.type() instanceof VhdlType.Array array)) {
      throw new InputException(location, "type-mismatch", "only an array has an element subtype");
    }
    Subtype element = new Subtype.Element(subtype, array.element().type());
    return array.rank() == 1 ? element : element(element, location);
  }

  private Subtype ranged(Subtype parent, Phrase range) {
    if (!parent.type().isScalar()) {
      throw new InputException(
          range.location(),
          "type-mismatch",
          "'range' constrains a scalar; an array's bounds go in parentheses");
    }
    return new Subtype.Constrained(
        parent, new Subtype.RangeConstraint(range(range, parent.type())));
  }

  /** Moves a name's parenthesised suffixes to {@code levels}, in order, and returns the rest. */
  private static Phrase strip(Phrase phrase, Deque<Phrase.Applied> levels) {
    Phrase rest = phrase;
    for (; rest instanceof Phrase.Applied applied; rest = applied.prefix()) {
      levels.push(applied);
    }
    return rest;
  }

  private Subtype.Constraint constraint(VhdlType type, Deque<Phrase.Applied> levels) {
    Phrase.Applied level = levels.pop();
    if (type instanceof VhdlType.Access access) {
      levels.push(level);
      return constraint(access.designated().type(), levels);
    } else if (type instanceof VhdlType.Struct struct) {
      return fieldConstraints(struct, level);
    }
    if (!(type instanceof VhdlType.Array array)) {
      throw new InputException(
          level.location(),
          "type-mismatch",
          "'" + type + "' is not an array; a scalar's bounds follow 'range'");
    }
    boolean open = level.arguments().get(0).value().is(Keyword.Kind.OPEN);
    if (!open && level.arguments().size() != array.rank()) {
      throw new InputException(
          level.location(),
          "type-mismatch",
          "'" + type + "' needs " + array.rank() + " index ranges");
    }
    Subtype.Constraint inner =
        levels.isEmpty()
            ? null
            : constraint(array.dimension(array.rank() - 1).element().type(), levels);
    for (int dimension = array.rank() - 1; dimension > 0; dimension--) {
      inner = new Subtype.IndexConstraint(open ? null : index(array, dimension, level), inner);
    }
    return new Subtype.IndexConstraint(open ? null : index(array, 0, level), inner);
  }

  private RangeExpression index(VhdlType.Array array, int dimension, Phrase.Applied level) {
    return range(
        level.arguments().get(dimension).value(), array.dimension(dimension).index().type());
  }

  private Subtype.Constraint fieldConstraints(VhdlType.Struct struct, Phrase.Applied level) {
    Map<Integer, Subtype.Constraint> fields = new HashMap<>();
    for (Element element : level.arguments()) {
      Deque<Phrase.Applied> levels = new ArrayDeque<>();
      if (!(strip(element.value(), levels) instanceof Phrase.Word field) || levels.isEmpty()) {
        throw new InputException(
            element.value().location(), "type-mismatch", "expected a field with its constraint");
      }
      int position = NameSuffixes.fieldPosition(struct, field.name());
      fields.put(position, constraint(struct.fields().get(position).subtype().type(), levels));
    }
    return new Subtype.FieldConstraints(fields);
  }

  boolean isRange(Phrase phrase) {
    return phrase instanceof Phrase.Span
        || phrase instanceof Phrase.Ranged
        || rangeAttribute(phrase) != null
        || markOrNull(phrase) != null;
  }

  private static Phrase.@Nullable Ticked rangeAttribute(Phrase phrase) {
    return (phrase instanceof Phrase.Applied applied ? applied.prefix() : phrase)
                instanceof Phrase.Ticked ticked
            && (ticked.attribute().key().equals("range")
                || ticked.attribute().key().equals("reverse_range"))
        ? ticked
        : null;
  }

  /** A range of the expected type, or without one of the type that its bounds have. */
  public RangeExpression range(Phrase phrase, @Nullable VhdlType expected) {
    if (phrase instanceof Phrase.Span span) {
      return region.expressions().span(span, expected);
    }
    Phrase.Ticked attribute = rangeAttribute(phrase);
    RangeExpression range =
        attribute != null
            ? rangeOf(attribute, phrase, attribute.attribute().key().startsWith("reverse"))
            : new RangeExpression.Of(
                phrase instanceof Phrase.Ranged
                    ? of(phrase)
                    : of(phrase, "expected a range, such as '7 downto 0'"),
                0,
                false,
                phrase.location());
    if (expected != null && range.type() != expected) {
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          "expected a range of " + expected + ", not of " + range.type());
    }
    return range;
  }

  /** The range that an attribute asks about; {@code whole} may add a dimension to it. */
  RangeExpression rangeOf(Phrase.Ticked attribute, Phrase whole, boolean reversed) {
    Subtype prefix = prefix(attribute.prefix());
    long dimension =
        whole instanceof Phrase.Applied applied
            ? StaticValues.whole(region.expressions().any(applied.arguments().get(0).value()))
            : 1;
    int rank =
        prefix.type() instanceof VhdlType.Array array
            ? array.rank()
            : prefix.type().isScalar() ? 1 : 0;
    if (dimension < 1 || dimension > rank) {
      throw new InputException(
          whole.location(), "type-mismatch", "'" + prefix.type() + "' has no such range");
    }
    return new RangeExpression.Of(prefix, (int) dimension - 1, reversed, whole.location());
  }

  public List<Choice> choices(List<Phrase> phrases, VhdlType type) {
    List<Choice> choices = new ArrayList<>();
    for (Phrase phrase : phrases) {
      if (phrase.is(Keyword.Kind.OTHERS)) {
        choices.add(new Choice.Others());
      } else if (type.isScalar() && isRange(phrase)) {
        choices.add(new Choice.Range(range(phrase, type)));
      } else {
        choices.add(new Choice.Single(region.expressions().of(phrase, type)));
      }
    }
    return choices;
  }
}
