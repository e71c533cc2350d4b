package synth.frontend.vhdl.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Span;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.Type;

/** Gives phrases their types and meanings (IEEE 1076-2008, clause 9 and 12.5). */
public record Expressions(Region region) {
  public Expression of(Phrase phrase, Type expected) {
    return Reading.choose(readings(phrase), expected, phrase.location());
  }

  /** An expression whose type must follow from itself alone. */
  public Expression any(Phrase phrase) {
    return Reading.choose(readings(phrase), phrase.location());
  }

  /** A condition, with the operator {@code ??} applied if it is not a boolean. */
  public Expression condition(Phrase phrase) {
    List<Reading> readings = readings(phrase);
    Type bool = region.type("boolean");
    if (Reading.cheapest(readings, bool) == Reading.IMPOSSIBLE && region.edition().has2008()) {
      Identifier symbol = Identifier.of("\"??\"", phrase.location());
      List<Reading> converted =
          new Calls(region, symbol, List.of(new Element(List.of(), phrase)), "")
              .functions(region.scope().find(symbol.key()), null);
      readings = converted.isEmpty() ? readings : converted;
    }
    return Reading.choose(readings, bool, phrase.location());
  }

  Span span(Phrase.Span span, @Nullable Type expected) {
    List<Reading> left = readings(span.left());
    List<Reading> right = readings(span.right());
    Type type = expected != null ? expected : commonType(left, right, span.location());
    return new Span.Explicit(
        Reading.choose(left, type, span.left().location()),
        span.ascending(),
        Reading.choose(right, type, span.right().location()),
        type,
        span.location());
  }

  private Type commonType(List<Reading> left, List<Reading> right, Location location) {
    Type best = null;
    long bestCost = Reading.IMPOSSIBLE;
    for (Reading reading : Stream.concat(left.stream(), right.stream()).toList()) {
      Type type = reading.type();
      long cost =
          type == null
              ? bestCost
              : (long) Reading.cheapest(left, type) + Reading.cheapest(right, type);
      if (cost < bestCost) {
        best = type;
        bestCost = cost;
      }
    }
    if (best == null || !best.isScalar()) {
      throw new InputException(
          location, "type-mismatch", "these bounds are not scalars of one type");
    }
    return concrete(best);
  }

  /** The type that a universal one stands for where nothing else decides. */
  Type concrete(Type type) {
    return type.isUniversal() ? region.type(type.toString()) : type;
  }

  /** The ways to read a phrase as a value: at least one, or it is an error. */
  public List<Reading> readings(Phrase phrase) {
    Location location = phrase.location();
    if (phrase instanceof Phrase.Word || phrase instanceof Phrase.Selected) {
      return name(phrase);
    } else if (phrase instanceof Phrase.Operation operation) {
      List<Element> operands =
          operation.operands().stream().map(operand -> new Element(List.of(), operand)).toList();
      return new Calls(region, operation.symbol(), operands, operation.architecture())
          .requireFunctions(region.scope().find(operation.symbol().key()), null);
    } else if (phrase instanceof Phrase.Applied applied) {
      return applied(applied);
    } else if (phrase instanceof Phrase.Numeral numeral) {
      return List.of(Reading.of(numeral(numeral)));
    } else if (phrase instanceof Phrase.Text text) {
      return List.of(
          Reading.open(
              "a string", Aggregates::isString, type -> Aggregates.text(text, (Type.Array) type)));
    } else if (phrase instanceof Phrase.Aggregate aggregate) {
      return List.of(
          Reading.open(
              "an aggregate",
              Type::isComposite,
              type -> new Aggregates(region).of(aggregate, type)));
    } else if (phrase instanceof Phrase.Ticked ticked) {
      return List.of(Reading.of(new Attributes(region).value(ticked, ticked)));
    } else if (phrase instanceof Phrase.Qualified qualified) {
      Subtype mark = region.subtypes().of(qualified.mark());
      return List.of(
          Reading.of(
              new Expression.Conversion(mark, of(qualified.operand(), mark.type()), location)));
    } else if (phrase instanceof Phrase.Allocator allocator) {
      return List.of(allocator(allocator));
    } else if (phrase.is(Keyword.Kind.NULL)) {
      return List.of(
          Reading.open(
              "null",
              Type.Access.class::isInstance,
              type -> new Expression.Whole(0, type, location)));
    }
    throw new InputException(location, "wrong-kind", "expected a value here");
  }

  private List<Reading> name(Phrase phrase) {
    Location location = phrase.location();
    Calls.Callees callees = Calls.callees(region, phrase);
    List<Declaration> denoted = callees.declarations();
    if (denoted.isEmpty()) {
      Phrase.Selected selected = (Phrase.Selected) phrase;
      return new Parts(region).selected(readings(selected.prefix()), selected.name());
    } else if (denoted.get(0) instanceof DataObject object) {
      return List.of(Reading.of(new Expression.Name(object, location)));
    }
    Calls calls = new Calls(region, callees.name(), List.of(), "");
    List<Reading> readings = new ArrayList<>(calls.functions(denoted, callees.receiver()));
    for (Declaration declaration : denoted) {
      if (declaration instanceof Declaration.Literal literal) {
        readings.add(Reading.of(new Expression.Whole(literal.value(), literal.type(), location)));
      }
    }
    return readings.isEmpty() ? calls.requireFunctions(denoted, null) : readings;
  }

  private List<Reading> applied(Phrase.Applied phrase) {
    Subtype mark = region.subtypes().markOrNull(phrase.prefix());
    if (mark != null) {
      return List.of(Reading.of(conversion(mark, phrase)));
    } else if (phrase.prefix() instanceof Phrase.Ticked ticked
        && Attributes.takesArgument(ticked)) {
      return List.of(Reading.of(new Attributes(region).value(ticked, phrase)));
    }
    Calls.Callees callees = Calls.callees(region, phrase.prefix());
    if (callees.declarations().stream().noneMatch(Subprogram.class::isInstance)) {
      return new Parts(region).indexed(readings(phrase.prefix()), phrase);
    }
    List<Reading> plain =
        new Calls(region, callees.name(), List.of(), "")
            .functions(callees.declarations(), callees.receiver()).stream()
                .filter(reading -> reading.type() instanceof Type.Array)
                .toList();
    if (!plain.isEmpty() && region.subtypes().isRange(phrase.arguments().get(0).value())) {
      return new Parts(region).indexed(plain, phrase);
    }
    Calls calls = new Calls(region, callees.name(), phrase.arguments(), "");
    if (plain.isEmpty()) {
      return calls.requireFunctions(callees.declarations(), callees.receiver());
    }
    List<Reading> readings = calls.functions(callees.declarations(), callees.receiver());
    return readings.isEmpty() ? new Parts(region).indexed(plain, phrase) : readings;
  }

  private Expression conversion(Subtype mark, Phrase.Applied phrase) {
    Element argument = phrase.arguments().get(0);
    if (phrase.arguments().size() > 1 || argument.isNamed()) {
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          "a conversion takes one operand; an aggregate is qualified with a tick");
    }
    List<Reading> readings = readings(argument.value());
    List<Reading> related =
        readings.stream()
            .filter(reading -> reading.type() != null && areRelated(reading.type(), mark.type()))
            .toList();
    boolean ownType =
        related.size() != 1
            && mark.type().isComposite()
            && Reading.cheapest(readings, mark.type()) != Reading.IMPOSSIBLE;
    if (related.isEmpty() && !ownType) {
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          Reading.describe(readings) + " cannot be converted to " + mark.type() + " by its name");
    }
    Expression operand =
        ownType
            ? Reading.choose(readings, mark.type(), phrase.location())
            : Reading.choose(related, phrase.location());
    return new Expression.Conversion(mark, operand, phrase.location());
  }

  private static boolean areRelated(Type from, Type to) {
    if (from instanceof Type.Array source && to instanceof Type.Array target) {
      return source.rank() == target.rank()
          && areRelated(source.element().type(), target.element().type());
    }
    return from == to
        || (from instanceof Type.Numeric
            && to instanceof Type.Numeric
            && !from.is(Type.Numeric.Kind.PHYSICAL)
            && !to.is(Type.Numeric.Kind.PHYSICAL));
  }

  private Expression numeral(Phrase.Numeral numeral) {
    Number value = numeral.value();
    Location location = numeral.location();
    if (numeral.unit() != null) {
      Declaration.Literal unit =
          region.names().single(new Phrase.Word(numeral.unit()), Declaration.Literal.class, "unit");
      long multiple =
          value instanceof Double
              ? Math.round(value.doubleValue() * (double) unit.value())
              : value.longValue() * unit.value();
      if (!unit.type().is(Type.Numeric.Kind.PHYSICAL)) {
        throw new InputException(location, "wrong-kind", unit.name() + " is not a unit");
      }
      return new Expression.Whole(multiple, unit.type(), location);
    }
    return value instanceof Double
        ? new Expression.Real(value.doubleValue(), region.type("universal_real"), location)
        : new Expression.Whole(value.longValue(), region.type("universal_integer"), location);
  }

  private Reading allocator(Phrase.Allocator phrase) {
    Expression initial =
        phrase.operand() instanceof Phrase.Qualified ? any(phrase.operand()) : null;
    Subtype subtype =
        initial == null ? region.subtypes().of(phrase.operand()) : new Subtype.Base(initial.type());
    return Reading.open(
        "an allocator",
        type -> type instanceof Type.Access access && access.designated().type() == subtype.type(),
        type -> new Expression.Allocation(subtype, initial, type, phrase.location()));
  }
}
