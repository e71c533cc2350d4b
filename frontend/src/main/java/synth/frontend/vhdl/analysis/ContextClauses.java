package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.ContextItemContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.AnalysisContext;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.VhdlScope;

/** Applies library clauses, use clauses and context references to a region. */
record ContextClauses(DeclarativeRegion region) {
  /** A context declaration. */
  static final class ContextUnit extends Declaration {
    private final List<ContextItemContext> items;

    ContextUnit(Identifier name, List<ContextItemContext> items) {
      super(name);
      this.items = items;
    }
  }

  /** The region in which a unit stands, with its context clause applied. */
  static DeclarativeRegion enter(AnalysisContext analysis, SourceUnit unit, VhdlScope enclosing) {
    DeclarativeRegion region =
        new DeclarativeRegion(
            analysis, enclosing.nested(null), unit.library(), unit.path(), unit.edition());
    if (enclosing.parent() == null) {
      enclosing.declare(new Declaration.Library(Identifier.builtIn("std"), "std"));
      enclosing.declare(new Declaration.Library(Identifier.builtIn("work"), unit.library()));
      enclosing.use(analysis.standard().standardPackage().scope().asSource());
    }
    new ContextClauses(region).apply(unit.tree().contextItem(), new HashSet<>());
    return region;
  }

  private void apply(List<ContextItemContext> items, Set<Declaration> applied) {
    for (ContextItemContext item : items) {
      if (item.LIBRARY() != null) {
        item.identifierList().IDENTIFIER().forEach(name -> library(Identifier.of(name)));
      }
      for (NameContext name : item.name()) {
        if (item.USE() != null) {
          use(name);
        } else {
          ContextUnit context =
              region.names().single(Phrases.of(name), ContextUnit.class, "context");
          if (applied.add(context)) {
            apply(context.items, applied);
          }
        }
      }
    }
  }

  private void library(Identifier name) {
    if (region.scope().find(name.key()).isEmpty()) {
      region.scope().declare(new Declaration.Library(name, name.key()));
    }
  }

  void use(NameContext tree) {
    if (!(Phrases.of(tree) instanceof Phrase.Selected name)) {
      throw new InputException(
          Tokens.locate(tree), "use-clause", "a use clause needs a name such as work.tools.all");
    } else if (!name.name().key().equals("all")) {
      useOne(name);
      return;
    }
    Declaration whole = region.names().single(name.prefix(), Declaration.class, "package");
    if (whole instanceof PackageUnit unit) {
      region.scope().use(unit.scope().asSource());
    } else if (whole instanceof Declaration.Library library) {
      region.scope().use(new LibrarySource(region, library.key()));
    } else {
      throw new InputException(
          name.location(),
          "use-clause",
          whole.name() + " is neither a library nor a package instance");
    }
  }

  /** Using a type also brings in its literals and operations. */
  private void useOne(Phrase.Selected name) {
    List<Declaration> used = region.names().denote(name);
    region.scope().use(key -> key.equals(name.name().key()) ? used : List.of());
    if (used.size() == 1
        && used.get(0) instanceof TypeMark mark
        && region.names().denote(name.prefix()).get(0) instanceof PackageUnit home) {
      List<Declaration> companions = mark.definition().type().companions();
      region.scope().use(key -> withReplacements(companions, home, key));
    }
  }

  private static List<Declaration> withReplacements(
      List<Declaration> companions, PackageUnit home, String key) {
    List<Declaration> found = new ArrayList<>();
    for (Declaration companion : companions) {
      if (companion.name().key().equals(key)) {
        found.add(
            home.scope().local(key).stream()
                .filter(explicit -> Objects.equals(explicit.profile(), companion.profile()))
                .findFirst()
                .orElse(companion));
      }
    }
    return found;
  }

  /** The units of a library. They give way to the contents of packages, such as components. */
  private record LibrarySource(DeclarativeRegion region, String library)
      implements VhdlScope.Source {
    @Override
    public List<Declaration> find(String key) {
      return List.of();
    }

    @Override
    public List<Declaration> findLast(String key) {
      Declaration unit = region.analysis().find(library, key, region.unit());
      return unit == null ? List.of() : List.of(unit);
    }
  }
}
