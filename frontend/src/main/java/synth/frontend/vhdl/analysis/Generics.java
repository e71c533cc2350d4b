package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceItemContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceListContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceObjectContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfacePackageContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceSubprogramContext;
import synth.frontend.vhdl.grammar.VhdlParser.InterfaceTypeContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.Associations;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.resolve.NameResolver;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.Subprogram;

/**
 * Declares a generic list for one instance. Types, subprograms and packages are declared as their
 * actuals, which are written in {@code site}; what needs elaborating is added to {@code items}.
 */
record Generics(DeclarativeRegion inner, DeclarativeRegion site, List<Declaration> items) {
  static boolean needTemplate(InterfaceListContext list) {
    return !list.interfaceItem().stream().allMatch(InterfaceObjectContext.class::isInstance);
  }

  static List<Identifier> names(InterfaceListContext list) {
    List<Identifier> names = new ArrayList<>();
    for (InterfaceItemContext item : list.interfaceItem()) {
      if (item instanceof InterfaceSubprogramContext subprogram) {
        names.add(Identifier.of(subprogram.subprogramSpecification().designator));
      } else {
        ParserRuleContext holder =
            item instanceof InterfaceObjectContext objects ? objects.identifierList() : item;
        holder.getTokens(VhdlParser.IDENTIFIER).forEach(name -> names.add(Identifier.of(name)));
      }
    }
    return names;
  }

  /** Declares all generics, and returns the actuals of the constants, each with its formal. */
  List<Element> declare(InterfaceListContext list, List<Element> actuals) {
    List<Element> left = new ArrayList<>(actuals);
    List<Element> constants = new ArrayList<>();
    for (InterfaceItemContext item : list.interfaceItem()) {
      if (item instanceof InterfaceObjectContext objects) {
        for (DataObject constant :
            new InterfaceLists(inner).objects(objects, DataObject.Kind.CONSTANT)) {
          items.add(constant);
          if (!left.isEmpty() && !left.get(0).isNamed()) {
            constants.add(
                new Element(List.of(new Phrase.Word(constant.name())), left.remove(0).value()));
          }
        }
      } else if (item instanceof InterfaceTypeContext type) {
        declareType(Identifier.of(type.IDENTIFIER()), left);
      } else if (item instanceof InterfaceSubprogramContext subprogram) {
        declareSubprogram(subprogram, left);
      } else {
        Identifier name = Identifier.of(((InterfacePackageContext) item).IDENTIFIER());
        PackageUnit actual = site.names().single(require(name, left), PackageUnit.class, "package");
        inner.scope().declare(name.key(), actual);
      }
    }
    constants.addAll(left);
    return constants;
  }

  /** Declares all generics, the constants with their actuals as their values. */
  void bind(InterfaceListContext list, List<Element> actuals, Identifier instance) {
    List<Element> constants = declare(list, actuals);
    List<DataObject> formals =
        items.stream().filter(DataObject.class::isInstance).map(DataObject.class::cast).toList();
    for (Association association :
        new Associations(site).of(formals, constants, instance, instance.location())) {
      DataObject formal = association.formal();
      if (association.isWhole()) {
        formal.complete(formal.subtype(), association.parts().get(0).actual());
      } else if (!association.isOpen() || formal.initial() == null) {
        throw new InputException(
            instance.location(),
            "missing-actual",
            "generic " + formal.name() + " needs one whole value");
      }
    }
  }

  private void declareType(Identifier name, List<Element> actuals) {
    TypeMark mark = new TypeMark(name, site.subtypes().of(require(name, actuals)));
    inner.declare(mark);
    items.add(mark);
    for (Declaration companion : mark.definition().type().companions()) {
      if (companion.name().key().equals("\"=\"") || companion.name().key().equals("\"/=\"")) {
        inner.scope().declare(companion);
      }
    }
  }

  /** The formal becomes a subprogram that calls the actual, so that it keeps its own parameters. */
  private void declareSubprogram(InterfaceSubprogramContext tree, List<Element> actuals) {
    Subprogram formal = new Subprograms(inner).specification(tree.subprogramSpecification());
    Phrase given = take(formal.name(), actuals);
    boolean ownDefault = given == null && tree.name() != null;
    if (given == null) {
      given =
          ownDefault
              ? Phrases.of(tree.name())
              : tree.BOX() != null
                  ? new Phrase.Word(formal.name())
                  : require(formal.name(), actuals);
    }
    Declaration actual = (ownDefault ? inner : site).names().overload(given, formal.profile());
    Location location = given.location();
    if (!(actual instanceof Subprogram callee)) {
      inner.scope().declare(formal.name().key(), actual);
      return;
    }
    List<Association> arguments = new ArrayList<>();
    for (DataObject parameter : callee.parameters()) {
      DataObject passed = formal.parameters().get(arguments.size());
      arguments.add(Association.of(parameter, new Expression.Name(passed, location)));
    }
    Expression.Call call = new Expression.Call(callee, arguments, null, "", location);
    Statement statement =
        formal.isFunction() ? new Statement.Return(call, location) : new Statement.Call(call);
    formal.define(() -> new Subprogram.Body(formal.parameters(), List.of(), List.of(statement)));
    inner.scope().declare(formal);
  }

  private static Phrase require(Identifier formal, List<Element> actuals) {
    Phrase actual = take(formal, actuals);
    if (actual == null) {
      throw new InputException(
          formal.location(), "missing-actual", "an instance gives nothing for generic " + formal);
    }
    return actual;
  }

  private static @Nullable Phrase take(Identifier formal, List<Element> actuals) {
    for (int at = 0; at < actuals.size(); at++) {
      Element element = actuals.get(at);
      if (!element.isNamed()
          || (NameResolver.asName(element.choices().get(0)) instanceof Phrase.Word word
              && word.name().key().equals(formal.key()))) {
        Phrase actual = actuals.remove(at).value();
        return actual.is(Keyword.Kind.OPEN) ? null : actual;
      }
    }
    return null;
  }
}
