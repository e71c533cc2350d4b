package synth.frontend.vhdl.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.base.Spelling;
import synth.frontend.vhdl.grammar.VhdlParser.ParenthesizedContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;

/** Pairs actuals with generics, ports or parameters (IEEE 1076-2008, 6.5.7). */
public record Associations(DeclarativeRegion region) {
  /** The elements of a generic map or a port map; none if there is no map. */
  public static List<Element> elements(@Nullable ParserRuleContext map) {
    return map == null
        ? List.of()
        : Phrases.elements(map.getRuleContext(ParenthesizedContext.class, 0));
  }

  /** The position of the formal that a formal part names, within any conversion; or -1. */
  static int formalPosition(Phrase part, List<DataObject> formals) {
    int direct = rootPosition(part, formals);
    Phrase converted = direct < 0 ? operand(part) : null;
    return converted == null ? direct : rootPosition(converted, formals);
  }

  private static int rootPosition(Phrase part, List<DataObject> formals) {
    if (part instanceof Phrase.Applied applied) {
      return rootPosition(applied.prefix(), formals);
    } else if (part instanceof Phrase.Selected selected) {
      return rootPosition(selected.prefix(), formals);
    }
    for (int position = 0; position < formals.size(); position++) {
      if (part instanceof Phrase.Word word
          && formals.get(position).name().key().equals(word.name().key())) {
        return position;
      }
    }
    return -1;
  }

  /** What a conversion would convert, if the phrase has the form of one. */
  private static @Nullable Phrase operand(Phrase phrase) {
    return phrase instanceof Phrase.Applied applied && applied.arguments().size() == 1
        ? applied.arguments().get(0).value()
        : null;
  }

  public List<Association> of(
      List<DataObject> formals, List<Element> elements, Identifier owner, Location location) {
    return of(
        formals,
        elements,
        at -> region.expressions().interpretations(elements.get(at).value()),
        owner,
        location);
  }

  /** An association for each formal, in their order; {@code actuals} reads each element's value. */
  public List<Association> of(
      List<DataObject> formals,
      List<Element> elements,
      IntFunction<List<Interpretation>> actuals,
      Identifier owner,
      Location location) {
    List<Association> associations =
        formals.stream().map(formal -> new Association(formal, new ArrayList<>(1))).toList();
    for (int at = 0; at < elements.size(); at++) {
      Element element = elements.get(at);
      int position = element.isNamed() ? formalPosition(element.choices().get(0), formals) : at;
      if (position < 0 || position >= formals.size()) {
        throw noFormal(element, formals, owner, location);
      } else if (element.value().is(Keyword.Kind.OPEN)) {
        continue;
      }
      Association association = associations.get(position);
      Association.Part part = part(association.formal(), element, actuals.apply(at));
      if (association.isWhole()
          || (!association.isOpen() && part.formal() instanceof Expression.Name)) {
        throw new InputException(
            element.value().location(),
            "association",
            association.formal().name() + " is associated twice");
      }
      association.parts().add(part);
    }
    return associations;
  }

  private Association.Part part(DataObject formal, Element element, List<Interpretation> actual) {
    Location location = element.value().location();
    Expression name = new Expression.Name(formal, location);
    Expression outward = name;
    if (element.isNamed() && !(element.choices().get(0) instanceof Phrase.Word)) {
      Phrase written = element.choices().get(0);
      DeclarativeRegion inside = region.nested(null);
      inside.scope().declare(formal);
      Phrase converted = rootPosition(written, List.of(formal)) < 0 ? operand(written) : null;
      name = inside.expressions().any(converted == null ? written : converted);
      outward = converted == null ? name : conversion(inside, written, actual);
    }
    Expression inward =
        formal.flowsIn() ? Interpretation.choose(actual, name.type(), location) : null;
    if (!formal.flowsOut()) {
      return new Association.Part(name, inward, null, outward);
    }
    Expression target =
        inward != null
            ? unconverted(inward)
            : Interpretation.choose(actual, outward.type(), location);
    Targets.check(target, formal.kind());
    return new Association.Part(name, inward, target, outward);
  }

  /** A conversion of the formal, whose overload the actual's type may have to pick. */
  private static Expression conversion(
      DeclarativeRegion inside, Phrase written, List<Interpretation> actual) {
    List<Interpretation> all = inside.expressions().interpretations(written);
    List<Interpretation> fitting =
        all.stream()
            .filter(
                interpretation ->
                    interpretation.type() != null
                        && Interpretation.cheapest(actual, interpretation.type())
                            != Interpretation.IMPOSSIBLE)
            .toList();
    return Interpretation.choose(fitting.isEmpty() ? all : fitting, written.location());
  }

  private static Expression unconverted(Expression actual) {
    if (actual instanceof Expression.Conversion conversion) {
      return conversion.operand();
    }
    return actual instanceof Expression.Call call
            && !call.arguments().isEmpty()
            && call.arguments().get(0).isWhole()
        ? call.arguments().get(0).parts().get(0).actual()
        : actual;
  }

  private static InputException noFormal(
      Element element, List<DataObject> formals, Identifier owner, Location location) {
    if (!element.isNamed()) {
      return new InputException(
          element.value().location(),
          "association",
          owner + " takes only " + formals.size() + " of these");
    }
    if (!(element.choices().get(0) instanceof Phrase.Word word)) {
      return new InputException(location, "association", "a formal here is not one of " + owner);
    }
    List<String> known = formals.stream().map(formal -> formal.name().spelling()).toList();
    return new InputException(
        word.location(),
        "association",
        owner + " has no " + word.name() + Spelling.suggestion(word.name().key(), known));
  }
}
