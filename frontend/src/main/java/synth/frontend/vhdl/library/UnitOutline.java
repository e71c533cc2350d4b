package synth.frontend.vhdl.library;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.grammar.VhdlParser.BindingIndicationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentSimpleContext;
import synth.frontend.vhdl.grammar.VhdlParser.DeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.EntityDeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ExpressionContext;
import synth.frontend.vhdl.grammar.VhdlParser.InstantiationContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ProcessStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.SubprogramContext;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Tokens;

/** What a unit's text tells without analysis, for finding the top. */
public final class UnitOutline {
  private UnitOutline() {}

  /** Whether an entity is marked to be built only where it is instantiated. */
  public static boolean isTemplate(SourceUnit unit) {
    EntityDeclarationContext entity = unit.tree().libraryUnit().entityDeclaration();
    return Tokens.directivesIn(entity).stream()
            .anyMatch(directive -> directive.name().equals("template"))
        || entity.declaration().stream()
            .map(DeclarationContext::attributeSpecification)
            .anyMatch(
                attribute ->
                    attribute != null
                        && attribute.IDENTIFIER().getText().equalsIgnoreCase("template")
                        && attribute
                            .expression()
                            .getText()
                            .replace("\"", "")
                            .equalsIgnoreCase("true"));
  }

  /** The entities and components that a unit's architectures, or a configuration, name. */
  public static Set<String> instantiatedNames(UnitCatalog catalog, SourceUnit unit) {
    Set<String> names = new LinkedHashSet<>();
    List<SourceUnit> bodies =
        unit.kind() == SourceUnit.Kind.CONFIGURATION
            ? List.of(unit)
            : catalog.secondaries(unit.library(), unit.primary(), SourceUnit.Kind.ARCHITECTURE);
    bodies.forEach(body -> collect(body.tree(), catalog, unit.library(), names));
    return names;
  }

  private static void collect(
      ParserRuleContext tree, UnitCatalog catalog, String library, Set<String> names) {
    NameContext name = instantiated(tree);
    if (name != null) {
      Identifier child = SourceUnit.unitName(name);
      SourceUnit named = catalog.primary(library, child.key());
      boolean configured = named != null && named.kind() == SourceUnit.Kind.CONFIGURATION;
      names.add((named != null && configured ? named.entityOfConfiguration() : child).plain());
    } else if (!(tree instanceof ProcessStatementContext
        || tree instanceof SubprogramContext
        || tree instanceof ExpressionContext)) {
      tree.getRuleContexts(ParserRuleContext.class)
          .forEach(child -> collect(child, catalog, library, names));
    }
  }

  private static @Nullable NameContext instantiated(ParserRuleContext tree) {
    if (tree instanceof ConcurrentSimpleContext simple) {
      return simple.assignment() == null ? simple.target().name() : null;
    }
    return tree instanceof InstantiationContext || tree instanceof BindingIndicationContext
        ? tree.getRuleContext(NameContext.class, 0)
        : null;
  }
}
