package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.LibraryUnitContext;
import synth.frontend.vhdl.grammar.VhdlParser.PackageBodyContext;
import synth.frontend.vhdl.grammar.VhdlParser.PackageDeclarationContext;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.AnalysisContext;
import synth.frontend.vhdl.resolve.Associations;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;

/** Analyses packages, their bodies and their instances, in a library or within another unit. */
record Packages(DeclarativeRegion region) {
  /** A package, or a template if it has generics and no map for them. */
  Declaration declaration(PackageDeclarationContext tree) {
    Identifier name = Identifier.of(tree.IDENTIFIER());
    DeclarativeRegion.checkClosingName(tree.closingName(), name);
    List<Element> actuals = Associations.elements(tree.genericMap());
    if (tree.NEW() != null) {
      UninstantiatedUnit template =
          region
              .names()
              .single(Phrases.of(tree.name()), UninstantiatedUnit.class, "generic package");
      if (!(template.tree() instanceof PackageDeclarationContext)) {
        throw new InputException(
            name.location(), "wrong-kind", template.name() + " is not a package");
      }
      return instantiate(name, template, actuals);
    }
    UninstantiatedUnit template = new UninstantiatedUnit(name, tree, region);
    return tree.genericClause() != null && tree.genericMap() == null
        ? template
        : instantiate(name, template, actuals);
  }

  private PackageUnit instantiate(
      Identifier name, UninstantiatedUnit template, List<Element> actuals) {
    PackageDeclarationContext tree = (PackageDeclarationContext) template.tree();
    DeclarativeRegion home = template.region();
    PackageUnit unit = new PackageUnit(name, home.scope());
    DeclarativeRegion inner =
        new DeclarativeRegion(
            home.analysis(), unit.scope(), home.library(), region.unit(), home.edition());
    if (tree.genericClause() != null) {
      new Generics(inner, region, unit.items())
          .bind(tree.genericClause().interfaceList(), actuals, name);
    }
    new DeclarationAnalyzer(inner, unit.items()).addAll(tree.declaration());
    if (template.body() instanceof PackageBodyContext body) {
      complete(unit, body, inner.nested(unit));
    } else if (tree.getParent() instanceof LibraryUnitContext) {
      deferBody(unit, template);
    }
    return unit;
  }

  private void deferBody(PackageUnit unit, UninstantiatedUnit template) {
    AnalysisContext analysis = region.analysis();
    List<SourceUnit> bodies =
        analysis
            .catalog()
            .secondaries(
                template.region().library(), template.name().key(), SourceUnit.Kind.PACKAGE_BODY);
    if (bodies.isEmpty()) {
      return;
    }
    SourceUnit body = bodies.get(bodies.size() - 1);
    Runnable completion =
        () ->
            complete(
                unit,
                body.tree().libraryUnit().packageBody(),
                ContextClauses.enter(analysis, body, unit.scope()).nested(unit));
    analysis.defer(region.unit(), completion);
  }

  /** Analyses the body of a package that is declared within another unit. */
  List<Declaration> localBody(PackageBodyContext tree) {
    Phrase name = new Phrase.Word(Identifier.of(tree.IDENTIFIER()));
    if (region.names().denote(name).get(0) instanceof UninstantiatedUnit template) {
      template.complete(tree, region);
      return List.of();
    }
    PackageUnit unit = region.names().single(name, PackageUnit.class, "package");
    List<Declaration> items = new ArrayList<>();
    new DeclarationAnalyzer(region.in(unit.scope().nested(unit)), items).addAll(tree.declaration());
    return items;
  }

  private static void complete(PackageUnit unit, PackageBodyContext tree, DeclarativeRegion inner) {
    DeclarativeRegion.checkClosingName(tree.closingName(), Identifier.of(tree.IDENTIFIER()));
    new DeclarationAnalyzer(inner, unit.items()).addAll(tree.declaration());
  }
}
