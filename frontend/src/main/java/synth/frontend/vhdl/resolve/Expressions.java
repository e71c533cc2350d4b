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
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlType;

/** Gives phrases their types and meanings (IEEE 1076-2008, clause 9 and 12.5). */
public record Expressions(DeclarativeRegion region) {
  public Expression of(Phrase phrase, VhdlType expected) {
    return Interpretation.choose(interpretations(phrase), expected, phrase.location());
  }

  /** An expression whose type must follow from itself alone. */
  public Expression any(Phrase phrase) {
    return Interpretation.choose(interpretations(phrase), phrase.location());
  }

  /** A condition, with the operator {@code ??} applied if it is not a boolean. */
  public Expression condition(Phrase phrase) {
    List<Interpretation> interpretations = interpretations(phrase);
    VhdlType bool = region.type("boolean");
    if (Interpretation.cheapest(interpretations, bool) == Interpretation.IMPOSSIBLE
        && region.edition().has2008()) {
      Identifier symbol = Identifier.of("\"??\"", phrase.location());
      List<Interpretation> converted =
          new OverloadResolver(region, symbol, List.of(new Element(List.of(), phrase)), "")
              .functions(region.scope().find(symbol.key()), null);
      interpretations = converted.isEmpty() ? interpretations : converted;
    }
    return Interpretation.choose(interpretations, bool, phrase.location());
  }

  RangeExpression span(Phrase.Span span, @Nullable VhdlType expected) {
    List<Interpretation> left = interpretations(span.left());
    List<Interpretation> right = interpretations(span.right());
    VhdlType type = expected != null ? expected : commonType(left, right, span.location());
    return new RangeExpression.Explicit(
        Interpretation.choose(left, type, span.left().location()),
        span.ascending(),
        Interpretation.choose(right, type, span.right().location()),
        type,
        span.location());
  }

  private VhdlType commonType(
      List<Interpretation> left, List<Interpretation> right, Location location) {
    VhdlType best = null;
    long bestCost = Interpretation.IMPOSSIBLE;
    for (Interpretation interpretation : Stream.concat(left.stream(), right.stream()).toList()) {
      VhdlType type = interpretation.type();
      long cost =
          type == null
              ? bestCost
              : (long) Interpretation.cheapest(left, type) + Interpretation.cheapest(right, type);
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
  VhdlType concrete(VhdlType type) {
    return type.isUniversal() ? region.type(type.toString()) : type;
  }

  /** The ways to read a phrase as a value: at least one, or it is an error. */
  public List<Interpretation> interpretations(Phrase phrase) {
    Location location = phrase.location();
    if (phrase instanceof Phrase.Word || phrase instanceof Phrase.Selected) {
      return name(phrase);
    } else if (phrase instanceof Phrase.Operation operation) {
      List<Element> operands =
          operation.operands().stream().map(operand -> new Element(List.of(), operand)).toList();
      return new OverloadResolver(region, operation.symbol(), operands, operation.architecture())
          .requireFunctions(region.scope().find(operation.symbol().key()), null);
    } else if (phrase instanceof Phrase.Applied applied) {
      return applied(applied);
    } else if (phrase instanceof Phrase.Numeral numeral) {
      return List.of(Interpretation.of(numeral(numeral)));
    } else if (phrase instanceof Phrase.Text text) {
      return AggregateAnalyzer.interpretations(text);
    } else if (phrase instanceof Phrase.Aggregate aggregate) {
      return List.of(
          Interpretation.open(
              "an aggregate",
              VhdlType::isComposite,
              type -> new AggregateAnalyzer(region).of(aggregate, type)));
    } else if (phrase instanceof Phrase.Ticked ticked) {
      return List.of(Interpretation.of(new AttributeNames(region).value(ticked, ticked)));
    } else if (phrase instanceof Phrase.Qualified qualified) {
      Subtype mark = region.subtypes().of(qualified.mark());
      return List.of(
          Interpretation.of(
              new Expression.Conversion(mark, of(qualified.operand(), mark.type()), location)));
    } else if (phrase instanceof Phrase.Allocator allocator) {
      return List.of(allocator(allocator));
    } else if (phrase.is(Keyword.Kind.NULL)) {
      return List.of(
          Interpretation.open(
              "null",
              VhdlType.Access.class::isInstance,
              type -> new Expression.Whole(0, type, location)));
    }
    throw new InputException(location, "wrong-kind", "expected a value here");
  }

  private List<Interpretation> name(Phrase phrase) {
    Location location = phrase.location();
    OverloadResolver.Callees callees = OverloadResolver.callees(region, phrase);
    List<Declaration> denoted = callees.declarations();
    if (denoted.isEmpty()) {
      Phrase.Selected selected = (Phrase.Selected) phrase;
      return new NameSuffixes(region).selected(interpretations(selected.prefix()), selected.name());
    } else if (denoted.get(0) instanceof DataObject object) {
      return List.of(Interpretation.of(new Expression.Name(object, location)));
    }
    OverloadResolver calls = new OverloadResolver(region, callees.name(), List.of(), "");
    List<Interpretation> interpretations =
        new ArrayList<>(calls.functions(denoted, callees.receiver()));
    for (Declaration declaration : denoted) {
      if (declaration instanceof Declaration.Literal literal) {
        interpretations.add(
            Interpretation.of(new Expression.Whole(literal.value(), literal.type(), location)));
      }
    }
    return interpretations.isEmpty() ? calls.requireFunctions(denoted, null) : interpretations;
  }

  private List<Interpretation> applied(Phrase.Applied phrase) {
    Subtype mark = region.subtypes().markOrNull(phrase.prefix());
    if (mark != null) {
      return List.of(Interpretation.of(conversion(mark, phrase)));
    } else if (phrase.prefix() instanceof Phrase.Ticked ticked
        && AttributeNames.takesArgument(ticked)) {
      return List.of(Interpretation.of(new AttributeNames(region).value(ticked, phrase)));
    }
    OverloadResolver.Callees callees = OverloadResolver.callees(region, phrase.prefix());
    if (callees.declarations().stream().noneMatch(Subprogram.class::isInstance)) {
      return new NameSuffixes(region).indexed(interpretations(phrase.prefix()), phrase);
    }
    List<Interpretation> plain =
        new OverloadResolver(region, callees.name(), List.of(), "")
            .functions(callees.declarations(), callees.receiver()).stream()
                .filter(interpretation -> interpretation.type() instanceof VhdlType.Array)
                .toList();
    if (!plain.isEmpty() && region.subtypes().isRange(phrase.arguments().get(0).value())) {
      return new NameSuffixes(region).indexed(plain, phrase);
    }
    OverloadResolver calls = new OverloadResolver(region, callees.name(), phrase.arguments(), "");
    if (plain.isEmpty()) {
      return calls.requireFunctions(callees.declarations(), callees.receiver());
    }
    List<Interpretation> interpretations =
        calls.functions(callees.declarations(), callees.receiver());
    return interpretations.isEmpty()
        ? new NameSuffixes(region).indexed(plain, phrase)
        : interpretations;
  }

  private Expression conversion(Subtype mark, Phrase.Applied phrase) {
    Element argument = phrase.arguments().get(0);
    if (phrase.arguments().size() > 1 || argument.isNamed()) {
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          "a conversion takes one operand; an aggregate is qualified with a tick");
    }
    List<Interpretation> interpretations = interpretations(argument.value());
    List<Interpretation> related =
        interpretations.stream()
            .filter(
                interpretation ->
                    interpretation.type() != null && areRelated(interpretation.type(), mark.type()))
            .toList();
    boolean ownType =
        related.size() != 1
            && mark.type().isComposite()
            && Interpretation.cheapest(interpretations, mark.type()) != Interpretation.IMPOSSIBLE;
    if (related.isEmpty() && !ownType) {
      throw new InputException(
          phrase.location(),
          "type-mismatch",
          Interpretation.describe(interpretations)
              + " cannot be converted to "
              + mark.type()
              + " by its name");
    }
    Expression operand =
        ownType
            ? Interpretation.choose(interpretations, mark.type(), phrase.location())
            : Interpretation.choose(related, phrase.location());
    return new Expression.Conversion(mark, operand, phrase.location());
  }

  private static boolean areRelated(VhdlType from, VhdlType to) {
    if (from instanceof VhdlType.Array source && to instanceof VhdlType.Array target) {
      return source.rank() == target.rank()
          && areRelated(source.element().type(), target.element().type());
    }
    return from == to
        || (from instanceof VhdlType.Numeric
            && to instanceof VhdlType.Numeric
            && !from.is(VhdlType.Numeric.Kind.PHYSICAL)
            && !to.is(VhdlType.Numeric.Kind.PHYSICAL));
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
      if (!unit.type().is(VhdlType.Numeric.Kind.PHYSICAL)) {
        throw new InputException(location, "wrong-kind", unit.name() + " is not a unit");
      }
      return new Expression.Whole(multiple, unit.type(), location);
    }
    return value instanceof Double
        ? new Expression.Real(value.doubleValue(), region.type("universal_real"), location)
        : new Expression.Whole(value.longValue(), region.type("universal_integer"), location);
  }

  private Interpretation allocator(Phrase.Allocator phrase) {
    Expression initial =
        phrase.operand() instanceof Phrase.Qualified ? any(phrase.operand()) : null;
    Subtype subtype =
        initial == null ? region.subtypes().of(phrase.operand()) : new Subtype.Base(initial.type());
    return Interpretation.open(
        "an allocator",
        type ->
            type instanceof VhdlType.Access access && access.designated().type() == subtype.type(),
        type -> new Expression.Allocation(subtype, initial, type, phrase.location()));
  }
}
