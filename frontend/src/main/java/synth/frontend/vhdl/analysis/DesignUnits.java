package synth.frontend.vhdl.analysis;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.grammar.VhdlParser.ArchitectureBodyContext;
import synth.frontend.vhdl.grammar.VhdlParser.ClosingNameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ComponentDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.EntityDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.GenericClauseContext;
import synth.frontend.vhdl.grammar.VhdlParser.LibraryUnitContext;
import synth.frontend.vhdl.grammar.VhdlParser.PortClauseContext;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Architecture;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Header;
import synth.frontend.vhdl.tree.VhdlScope;

/** Analyses entities, components, architectures and the other design units. */
final class DesignUnits {
  /** An entity or a component, with the actuals that are left for its generic constants. */
  record Instance(Header header, List<Element> constants) {}

  private DesignUnits() {}

  static Declaration primary(Analyzer analyzer, SourceUnit unit) {
    DeclarativeRegion region = ContextClauses.enter(analyzer, unit, new VhdlScope());
    LibraryUnitContext tree = unit.tree().libraryUnit();
    return switch (unit.kind()) {
      case ENTITY -> header(tree.entityDeclaration(), unit.name(), region);
      case PACKAGE -> new Packages(region).declaration(tree.packageDeclaration());
      case CONFIGURATION -> new Configurations(region).declaration(tree.configurationDeclaration());
      default ->
          new ContextClauses.ContextUnit(unit.name(), tree.contextDeclaration().contextItem());
    };
  }

  static Architecture architecture(Analyzer analyzer, SourceUnit unit, Header entity) {
    ArchitectureBodyContext tree = unit.tree().libraryUnit().architectureBody();
    DeclarativeRegion.checkClosingName(tree.closingName(), unit.name());
    Declaration self = new Declaration.Label(unit.name());
    self.addDirectives(Tokens.ownDirectives(tree));
    DeclarativeRegion region = ContextClauses.enter(analyzer, unit, entity.scope()).nested(self);
    ConcurrentStatement.Body body =
        new ConcurrentStatements(region).body(tree.declaration(), tree.concurrentStatement());
    return new Architecture(self, entity, body);
  }

  /** The header of an entity or a component, or a template if its generics ask for one. */
  static Declaration header(ParserRuleContext tree, Identifier name, DeclarativeRegion region) {
    DeclarativeRegion.checkClosingName(tree.getRuleContext(ClosingNameContext.class, 0), name);
    GenericClauseContext generics = tree.getRuleContext(GenericClauseContext.class, 0);
    UninstantiatedUnit template = new UninstantiatedUnit(name, tree, region);
    return generics != null && Generics.needTemplate(generics.interfaceList())
        ? template
        : instantiate(template, List.of(), region).header();
  }

  /** The header that an instance with these generic actuals, written in {@code site}, has. */
  static Instance instantiate(Declaration unit, List<Element> actuals, DeclarativeRegion site) {
    if (!(unit instanceof UninstantiatedUnit template)) {
      return new Instance((Header) unit, actuals);
    }
    ParserRuleContext tree = template.tree();
    DeclarativeRegion outer = template.region();
    Header header =
        new Header(
            unit.name(), tree instanceof EntityDeclarationContext, outer.library(), outer.scope());
    header.addDirectives(Tokens.ownDirectives(tree));
    DeclarativeRegion inner = outer.in(header.scope());
    GenericClauseContext generics = tree.getRuleContext(GenericClauseContext.class, 0);
    PortClauseContext ports = tree.getRuleContext(PortClauseContext.class, 0);
    List<Element> constants =
        generics == null
            ? actuals
            : new Generics(inner, site, header.generics())
                .declare(generics.interfaceList(), actuals);
    if (generics != null) {
      header.addDirectives(Tokens.ownDirectives(generics));
      header.genericNames().addAll(Generics.names(generics.interfaceList()));
    }
    if (ports != null) {
      header.addDirectives(Tokens.ownDirectives(ports));
      header.ports().addAll(new InterfaceLists(inner).ports(ports.interfaceList()));
    }
    if (tree instanceof EntityDeclarationContext entity) {
      ConcurrentStatement.Body body =
          new ConcurrentStatements(inner).body(entity.declaration(), entity.concurrentStatement());
      header.declarations().addAll(body.declarations());
      header.statements().addAll(body.statements());
    }
    return new Instance(header, constants);
  }

  static boolean isEntity(@Nullable Declaration unit) {
    return (unit instanceof Header header && header.isEntity())
        || (unit instanceof UninstantiatedUnit template
            && template.tree() instanceof EntityDeclarationContext);
  }

  static boolean isComponent(Declaration unit) {
    return (unit instanceof Header header && !header.isEntity())
        || (unit instanceof UninstantiatedUnit template
            && template.tree() instanceof ComponentDeclarationContext);
  }
}
