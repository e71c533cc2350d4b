package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.DeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.GenericMapContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubprogramContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubprogramSpecificationContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.Associations;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subprogram.Family;
import synth.frontend.vhdl.tree.Subtype;

/** Analyses subprogram declarations, bodies and instances. */
record Subprograms(DeclarativeRegion region) {
  /** Declares a subprogram or completes an earlier declaration; adds an instance's generics. */
  void declare(SubprogramContext tree, List<Declaration> items) {
    SubprogramSpecificationContext specification = tree.subprogramSpecification();
    Identifier name = Identifier.of(specification.designator);
    DeclarativeRegion.checkClosingName(tree.closingName(), name);
    if (tree.NEW() != null) {
      Phrase generic = Phrases.of(tree.name());
      UninstantiatedUnit template =
          region
              .names()
              .single(
                  generic instanceof Phrase.Signed signed ? signed.prefix() : generic,
                  UninstantiatedUnit.class,
                  "generic subprogram");
      instantiate(name, template, Associations.elements(tree.genericMap()), items);
    } else if (specification.generics != null) {
      declareGeneric(name, tree, items);
    } else {
      Subprogram fresh = specification(specification);
      Subprogram subprogram = earlier(fresh);
      if (subprogram == fresh) {
        region.declare(fresh);
      }
      if (tree.BEGIN() != null) {
        define(subprogram, tree);
      }
    }
  }

  Subprogram specification(SubprogramSpecificationContext tree) {
    return specification(tree, Identifier.of(tree.designator));
  }

  private Subprogram specification(SubprogramSpecificationContext tree, Identifier name) {
    if ((tree.FUNCTION() == null) != (tree.RETURN() == null)) {
      throw new InputException(
          name.location(), "syntax", "a function has a return type, and a procedure has none");
    }
    DeclarativeRegion inner = region.nested(null);
    List<DataObject> parameters = new InterfaceLists(inner).parameters(tree.parameters);
    Subtype result = tree.name() == null ? null : inner.subtypes().of(Phrases.of(tree.name()));
    Subprogram subprogram = new Subprogram(name, parameters, result, Family.WRITTEN);
    if (tree.IMPURE() != null) {
      subprogram.markImpure();
    }
    return subprogram;
  }

  private void declareGeneric(Identifier name, SubprogramContext tree, List<Declaration> items) {
    DeclarativeRegion here = region.in(region.scope().snapshot());
    UninstantiatedUnit template = new UninstantiatedUnit(name, tree, here);
    GenericMapContext map = tree.subprogramSpecification().genericMap();
    if (map == null) {
      UninstantiatedUnit earlier =
          declaredAs(name.key())
              .filter(UninstantiatedUnit.class::isInstance)
              .map(UninstantiatedUnit.class::cast)
              .findFirst()
              .orElse(null);
      if (earlier == null) {
        region.scope().declare(template);
      } else {
        template = earlier;
      }
    }
    if (tree.BEGIN() != null) {
      template.complete(tree, here);
    }
    if (map != null) {
      instantiate(name, template, Associations.elements(map), items);
    }
  }

  private void instantiate(
      Identifier name,
      UninstantiatedUnit template,
      List<Element> actuals,
      List<Declaration> items) {
    if (!(template.tree() instanceof SubprogramContext declared)) {
      throw new InputException(
          name.location(), "wrong-kind", template.name() + " is not a subprogram");
    }
    SubprogramSpecificationContext specification = declared.subprogramSpecification();
    DeclarativeRegion inner = template.region().nested(null);
    List<Declaration> generics = new ArrayList<>();
    new Generics(inner, region, generics).bind(specification.generics, actuals, name);
    items.addAll(generics);
    Subprogram instance = new Subprograms(inner).specification(specification, name);
    region.declare(instance);
    instance.define(
        () -> {
          if (!(template.body() instanceof SubprogramContext body)) {
            throw new InputException(name.location(), "no-body", template.name() + " has no body");
          }
          DeclarativeRegion within = template.bodyRegion().nested(null);
          inner.scope().copyInto(within.scope());
          within.scope().declare(template.name().key(), instance);
          return region.analysis().whole(() -> body(instance, body, within));
        });
  }

  /** The declaration that a body completes, or {@code fresh} if there is none. */
  private Subprogram earlier(Subprogram fresh) {
    return declaredAs(fresh.name().key())
        .filter(Subprogram.class::isInstance)
        .map(Subprogram.class::cast)
        .filter(other -> other.family() == Family.WRITTEN && !other.hasBody())
        .filter(other -> other.profile().equals(fresh.profile()))
        .findFirst()
        .orElse(fresh);
  }

  private Stream<Declaration> declaredAs(String key) {
    return region.scope().withDeclarationPart().stream()
        .flatMap(scope -> scope.local(key).stream());
  }

  /** A package's bodies are analysed only if they are called, as most of them are not. */
  private void define(Subprogram subprogram, SubprogramContext tree) {
    subprogram.addDirectives(Tokens.directivesAfter(tree.subprogramSpecification().getStop()));
    subprogram.addDirectives(Tokens.directivesAfter(tree.IS().getSymbol()));
    subprogram.addDirectives(Tokens.directivesAfter(tree.BEGIN().getSymbol()));
    for (DeclarationContext declaration : tree.declaration()) {
      subprogram.addDirectives(Tokens.directivesAfter(declaration.getStop()));
    }
    DeclarativeRegion here = region.in(region.scope().snapshot());
    subprogram.define(() -> region.analysis().whole(() -> body(subprogram, tree, here)));
    if (!(region.scope().owner() instanceof PackageUnit)
        && subprogram.directive("map_to_module") == null) {
      region.analysis().attempt(subprogram::body);
    }
  }

  private static Subprogram.Body body(
      Subprogram subprogram, SubprogramContext tree, DeclarativeRegion outer) {
    DeclarativeRegion inner = outer.nested(subprogram);
    List<DataObject> parameters =
        new InterfaceLists(inner).parameters(tree.subprogramSpecification().parameters);
    List<Declaration> declarations = new ArrayList<>();
    new DeclarationAnalyzer(inner, declarations).addAll(tree.declaration());
    return new Subprogram.Body(
        parameters, declarations, new SequentialStatements(inner).of(tree.statement()));
  }
}
