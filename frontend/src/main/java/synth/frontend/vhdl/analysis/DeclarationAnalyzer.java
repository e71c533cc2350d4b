package synth.frontend.vhdl.analysis;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.AliasDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.AttributeDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.AttributeSpecificationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ComponentDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.DeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ObjectDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.PackageBodyContext;
import synth.frontend.vhdl.grammar.VhdlParser.PackageDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubprogramContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubtypeDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.TypeDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.UseClauseContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Declaration.PackageUnit;
import synth.frontend.vhdl.tree.Declaration.TypeMark;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlScope;

/** Analyses a declarative part, adding what needs elaborating to {@code items}. */
record DeclarationAnalyzer(DeclarativeRegion region, List<Declaration> items) {
  void addAll(List<DeclarationContext> trees) {
    for (DeclarationContext declaration : trees) {
      ParserRuleContext tree = declaration.getChild(ParserRuleContext.class, 0);
      InputException fault = region.analysis().attempt(() -> add(tree));
      if (fault != null) {
        namesOf(tree)
            .forEach(
                name -> region.scope().declare(new Declaration.Faulty(Identifier.of(name), fault)));
      }
    }
  }

  private static List<TerminalNode> namesOf(ParserRuleContext tree) {
    if (tree instanceof ObjectDeclarationContext objects) {
      return objects.identifierList().IDENTIFIER();
    } else if (tree instanceof SubprogramContext subprogram) {
      return subprogram.subprogramSpecification().getTokens(VhdlParser.IDENTIFIER);
    }
    return tree instanceof AttributeSpecificationContext || tree instanceof PackageBodyContext
        ? List.of()
        : tree.getTokens(VhdlParser.IDENTIFIER);
  }

  private void add(ParserRuleContext tree) {
    if (tree instanceof ObjectDeclarationContext objects) {
      objects(objects);
    } else if (tree instanceof TypeDeclarationContext type) {
      new TypeDeclarations(region, items).add(type);
    } else if (tree instanceof SubtypeDeclarationContext subtype) {
      Subtype definition = region.subtypes().of(subtype.subtypeIndication());
      declare(new TypeMark(Identifier.of(subtype.IDENTIFIER()), definition));
    } else if (tree instanceof SubprogramContext subprogram) {
      new Subprograms(region).declare(subprogram, items);
    } else if (tree instanceof AliasDeclarationContext alias) {
      alias(alias);
    } else if (tree instanceof ComponentDeclarationContext component) {
      region.declare(DesignUnits.header(component, Identifier.of(component.IDENTIFIER()), region));
    } else if (tree instanceof AttributeDeclarationContext attribute) {
      Subtype subtype = region.subtypes().of(Phrases.of(attribute.name()));
      region.declare(new Declaration.Attribute(Identifier.of(attribute.IDENTIFIER()), subtype));
    } else if (tree instanceof AttributeSpecificationContext specification) {
      items.add(new AttributeSpecifications(region).apply(specification));
    } else if (tree instanceof UseClauseContext use) {
      use.name().forEach(new ContextClauses(region)::use);
    } else if (tree instanceof PackageDeclarationContext unit) {
      declare(new Packages(region).declaration(unit));
    } else if (tree instanceof PackageBodyContext body) {
      items.addAll(new Packages(region).localBody(body));
    }
  }

  private void declare(Declaration declaration) {
    region.declare(declaration);
    items.add(declaration);
  }

  private void objects(ObjectDeclarationContext tree) {
    DataObject.Kind kind = InterfaceLists.kind(tree.objectClass);
    Subtype subtype = region.subtypes().of(tree.subtypeIndication());
    Expression initial =
        tree.initial != null
            ? region.expression(tree.initial, subtype.type())
            : tree.fileName != null && !isOpenedToWrite(tree)
                ? region.expression(tree.fileName, region.type("string"))
                : null;
    Mode mode =
        tree.SHARED() != null
            ? Mode.SHARED
            : tree.BUS() != null ? Mode.BUS : tree.REGISTER() != null ? Mode.REGISTER : Mode.LOCAL;
    for (TerminalNode node : tree.identifierList().IDENTIFIER()) {
      Identifier name = Identifier.of(node);
      DataObject deferred = kind == DataObject.Kind.CONSTANT ? deferredConstant(name) : null;
      if (deferred != null && initial != null) {
        deferred.complete(subtype, initial);

        items.add(deferred);
      } else {
        DataObject object = new DataObject(name, kind, mode, subtype, initial);
        object.addDirectives(Tokens.directivesIn(tree));
        if (region.scope().owner() instanceof PackageUnit) {
          // Units that are not analysed yet may write it.
          object.markWritten();
        }
        region.declare(object);
        if (kind != DataObject.Kind.CONSTANT || initial != null) {
          items.add(object);
        }
      }
    }
  }

  private static boolean isOpenedToWrite(ObjectDeclarationContext tree) {
    return tree.OUT() != null
        || (tree.openKind != null && !tree.openKind.getText().equalsIgnoreCase("read_mode"));
  }

  private @Nullable DataObject deferredConstant(Identifier name) {
    for (VhdlScope scope : region.scope().withDeclarationPart()) {
      for (Declaration earlier : scope.local(name.key())) {
        if (scope != region.scope()
            && earlier instanceof DataObject object
            && object.initial() == null) {
          return object;
        }
      }
    }
    return null;
  }

  private void alias(AliasDeclarationContext tree) {
    Identifier name = Identifier.of(tree.designator);
    Phrase aliased = Phrases.of(tree.name());
    if (aliased instanceof Phrase.Signed signed) {
      region.scope().declare(name.key(), region.names().overload(signed));
      return;
    }
    List<Declaration> denoted = region.names().denote(aliased);
    Subtype mark = region.subtypes().markOrNull(aliased);
    if (mark != null) {
      region
          .scope()
          .declare(name.key(), denoted.isEmpty() ? new TypeMark(name, mark) : denoted.get(0));
      mark.type().companions().stream()
          .filter(companion -> !region.scope().find(companion.name().key()).contains(companion))
          .filter(companion -> companion instanceof Declaration.Literal)
          .forEach(region.scope()::declare);
      region
          .scope()
          .use(
              key ->
                  mark.type().companions().stream()
                      .filter(companion -> companion.name().key().equals(key))
                      .toList());
    } else if (!denoted.isEmpty() && !(denoted.get(0) instanceof DataObject)) {
      denoted.forEach(declaration -> region.scope().declare(name.key(), declaration));
    } else {
      Subtype given =
          tree.subtypeIndication() == null ? null : region.subtypes().of(tree.subtypeIndication());
      Expression object =
          given == null
              ? region.expressions().any(aliased)
              : region.expressions().of(aliased, given.type());
      DataObject root = object.root();
      declare(
          new DataObject(
              name,
              root == null ? DataObject.Kind.CONSTANT : root.kind(),
              Mode.ALIAS,
              given == null ? new Subtype.Base(object.type()) : given,
              object));
    }
  }
}
