package synth.frontend.vhdl.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import synth.base.InputException;
import synth.base.Spelling;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses aggregates and string literals, once the context has given their type. */
record AggregateAnalyzer(DeclarativeRegion region) {
  static boolean isString(VhdlType type) {
    return type instanceof VhdlType.Array array
        && array.isVector()
        && array.element().type() instanceof VhdlType.Enumerated element
        && element.hasCharacters();
  }

  /**
   * As in simulators, a type that has all of a literal's characters goes before one that does not.
   */
  static List<Interpretation> interpretations(Phrase.Text text) {
    List<String> literals =
        text.characters().chars().distinct().mapToObj(AggregateAnalyzer::literal).toList();
    Predicate<VhdlType> spells =
        type ->
            isString(type)
                && ((VhdlType.Array) type).element().type() instanceof VhdlType.Enumerated element
                && literals.stream().allMatch(literal -> element.positionOf(literal) >= 0);
    Function<VhdlType, Expression> build = type -> text(text, (VhdlType.Array) type);
    return List.of(
        Interpretation.open("a string", spells, build),
        new Interpretation(
            null,
            type -> isString(type) && !spells.test(type),
            "a string",
            Interpretation.CONVERSION,
            build));
  }

  /** Files are decoded as Unicode, and a message may hold more than Latin-1 does. */
  private static String literal(int character) {
    return "'" + (character < ' ' || character > 0xFF ? '?' : (char) character) + "'";
  }

  static Expression text(Phrase.Text text, VhdlType.Array type) {
    VhdlType.Enumerated element = (VhdlType.Enumerated) type.element().type();
    int[] positions = new int[text.characters().length()];
    for (int at = 0; at < positions.length; at++) {
      char character = text.characters().charAt(at);
      positions[at] = element.positionOf(literal(character));
      if (positions[at] < 0) {
        throw new InputException(
            text.location(),
            "type-mismatch",
            Spelling.describe(character) + " is not a value of " + element);
      }
    }
    return new Expression.Text(positions, type, text.location());
  }

  Expression of(Phrase.Aggregate aggregate, VhdlType type) {
    List<Element> elements = aggregate.elements();
    for (Element element : elements.subList(0, elements.size() - 1)) {
      if (element.choices().stream().anyMatch(choice -> choice.is(Keyword.Kind.OTHERS))) {
        throw new InputException(
            element.choices().get(0).location(), "aggregate", "'others' must come last");
      }
    }
    return type instanceof VhdlType.Array array
        ? array(aggregate, array)
        : struct(aggregate, (VhdlType.Struct) type);
  }

  private Expression array(Phrase.Aggregate aggregate, VhdlType.Array type) {
    VhdlType element = type.element().type();
    List<Expression.ArrayAggregate.Item> items = new ArrayList<>();
    for (Element item : aggregate.elements()) {
      List<Interpretation> interpretations = region.expressions().interpretations(item.value());
      boolean spliced =
          type.isVector()
              && Interpretation.cheapest(interpretations, element) == Interpretation.IMPOSSIBLE
              && Interpretation.cheapest(interpretations, type) != Interpretation.IMPOSSIBLE
              && item.choices().stream().allMatch(region.subtypes()::isRange);
      Expression value =
          Interpretation.choose(interpretations, spliced ? type : element, item.value().location());
      items.add(
          new Expression.ArrayAggregate.Item(
              region.subtypes().choices(item.choices(), type.index().type()), value, spliced));
    }
    return new Expression.ArrayAggregate(items, type, aggregate.location());
  }

  private Expression struct(Phrase.Aggregate aggregate, VhdlType.Struct type) {
    Map<Integer, Expression> values = new TreeMap<>();
    for (Element item : aggregate.elements()) {
      for (int position : positions(item, type, values.keySet())) {
        if (position >= type.fields().size() || values.containsKey(position)) {
          throw new InputException(
              item.value().location(),
              "aggregate",
              "no field of '" + type + "' is left for this value");
        }
        values.put(
            position,
            region.expressions().of(item.value(), type.fields().get(position).subtype().type()));
      }
    }
    for (int position = 0; position < type.fields().size(); position++) {
      if (!values.containsKey(position)) {
        throw new InputException(
            aggregate.location(),
            "aggregate",
            "this aggregate has no value for " + type.fields().get(position).name());
      }
    }
    return new Expression.RecordAggregate(List.copyOf(values.values()), type, aggregate.location());
  }

  private static List<Integer> positions(Element item, VhdlType.Struct type, Set<Integer> taken) {
    List<Integer> positions = new ArrayList<>();
    for (Phrase choice : item.choices()) {
      if (choice instanceof Phrase.Word field) {
        positions.add(NameSuffixes.fieldPosition(type, field.name()));
      } else if (choice.is(Keyword.Kind.OTHERS)) {
        IntStream.range(0, type.fields().size())
            .filter(at -> !taken.contains(at))
            .forEach(positions::add);
      } else {
        throw new InputException(
            choice.location(), "aggregate", "expected a field of '" + type + "'");
      }
    }
    return item.isNamed() ? positions : List.of(taken.size());
  }
}
