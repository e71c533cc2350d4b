package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser.BlockConfigurationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ComponentConfigurationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConfigurationDeclarationContext;
import synth.frontend.vhdl.library.SourceUnit;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Architecture;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.Configuration;
import synth.frontend.vhdl.tree.ConfigurationUnit;
import synth.frontend.vhdl.tree.Header;

/** Analyses configuration declarations (IEEE 1076-2008, 3.4). */
record Configurations(DeclarativeRegion region) {
  ConfigurationUnit declaration(ConfigurationDeclarationContext tree) {
    Identifier name = Identifier.of(tree.IDENTIFIER());
    DeclarativeRegion.checkClosingName(tree.closingName(), name);
    Identifier entityName = SourceUnit.unitName(tree.name());
    if (!(region.analysis().find(region.library(), entityName.key(), region.unit())
        instanceof Header entity)) {
      throw new InputException(
          entityName.location(),
          "unknown-name",
          "there is no entity " + entityName + " to configure");
    }
    new DeclarationAnalyzer(region, new ArrayList<>()).addAll(tree.declaration());
    Architecture architecture = architecture(entity, tree.blockConfiguration());
    return new ConfigurationUnit(
        name, architecture, configure(tree.blockConfiguration(), architecture.body(), List.of()));
  }

  private Architecture architecture(Header entity, BlockConfigurationContext tree) {
    Identifier name = Identifier.of(tree.name().getStart());
    return region.analysis().architecture(entity, name.key(), name.location());
  }

  private Configuration configure(
      BlockConfigurationContext tree, ConcurrentStatement.Body body, List<Choice> selectors) {
    Configurations inner = new Configurations(region.in(body.scope().nested(null)));
    region.scope().shareContextWith(inner.region().scope());
    tree.useClause().forEach(use -> use.name().forEach(new ContextClauses(inner.region())::use));
    Configuration configuration = new Configuration(selectors, new HashMap<>(), new HashMap<>());
    tree.blockConfiguration().forEach(block -> inner.configureBlock(block, body, configuration));
    for (ComponentConfigurationContext item : tree.componentConfiguration()) {
      for (ConcurrentStatement statement : body.statements()) {
        if (statement instanceof ConcurrentStatement.ComponentInstance instance
            && !configuration.bindings().containsKey(instance.label())
            && Bindings.selects(
                item.componentSpecification(), instance.label(), instance.connection().header())) {
          configuration.bindings().put(instance.label(), inner.configureInstance(item, instance));
        }
      }
    }
    return configuration;
  }

  private Binding configureInstance(
      ComponentConfigurationContext tree, ConcurrentStatement.ComponentInstance instance) {
    Header component = instance.connection().header();
    Binding binding =
        tree.bindingIndication() != null
            ? new Bindings(region).of(tree.bindingIndication(), component, instance.specified())
            : Objects.requireNonNullElseGet(
                instance.specified(),
                () -> new Bindings(region).byDefault(component, Tokens.locate(tree)));
    if (tree.blockConfiguration() == null || !(binding instanceof Binding.Entity entity)) {
      return binding;
    }
    Architecture architecture =
        architecture(entity.connection().header(), tree.blockConfiguration());
    return new Binding.Entity(
        entity.connection(),
        architecture.name().key(),
        configure(tree.blockConfiguration(), architecture.body(), List.of()));
  }

  private void configureBlock(
      BlockConfigurationContext tree, ConcurrentStatement.Body body, Configuration parent) {
    Identifier label = Identifier.of(tree.name().getStart());
    List<Phrase> which =
        Phrases.of(tree.name()) instanceof Phrase.Applied applied
            ? List.of(applied.arguments().get(0).value())
            : List.of();
    ConcurrentStatement statement =
        body.statements().stream()
            .filter(each -> each.label().name().key().equals(label.key()))
            .findFirst()
            .orElse(null);
    List<ConcurrentStatement.Body> bodies = new ArrayList<>();
    List<Choice> selectors = List.of();
    if (statement instanceof ConcurrentStatement.Block block) {
      bodies.add(block.body());
    } else if (statement instanceof ConcurrentStatement.ForGenerate generate) {
      bodies.add(generate.body());
      selectors = region.subtypes().choices(which, generate.range().type());
    } else if (statement instanceof ConcurrentStatement.Selection selection) {
      String wanted =
          !which.isEmpty() && which.get(0) instanceof Phrase.Word word ? word.name().key() : "";
      selection.options().stream()
          .filter(option -> wanted.isEmpty() || option.label().equals(wanted))
          .limit(1)
          .forEach(option -> bodies.add(option.body()));
    }
    if (bodies.isEmpty()) {
      throw new InputException(
          label.location(),
          "unknown-name",
          "there is no block or generate statement " + label + " here");
    }
    parent
        .blocks()
        .computeIfAbsent(bodies.get(0).scope(), absent -> new ArrayList<>())
        .add(configure(tree, bodies.get(0), selectors));
  }
}
