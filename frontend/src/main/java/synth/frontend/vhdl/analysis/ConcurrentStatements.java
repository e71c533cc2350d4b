package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.grammar.VhdlParser;
import synth.frontend.vhdl.grammar.VhdlParser.BlockStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.CaseGenerateContext;
import synth.frontend.vhdl.grammar.VhdlParser.ClosingNameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentActionContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentAssertionContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentSelectedContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentSimpleContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConfigurationSpecificationContext;
import synth.frontend.vhdl.grammar.VhdlParser.DeclarationContext;
import synth.frontend.vhdl.grammar.VhdlParser.ForGenerateContext;
import synth.frontend.vhdl.grammar.VhdlParser.GenerateAlternativeContext;
import synth.frontend.vhdl.grammar.VhdlParser.GenerateBodyContext;
import synth.frontend.vhdl.grammar.VhdlParser.GenerateBranchContext;
import synth.frontend.vhdl.grammar.VhdlParser.IfGenerateContext;
import synth.frontend.vhdl.grammar.VhdlParser.InstantiationContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ProcessStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.PropertyDirectiveContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.Associations;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.Association;
import synth.frontend.vhdl.tree.Binding;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.Connection;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.DataObject.Mode;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.Subtype;

/** Analyses the contents of one architecture, block or generate body. */
final class ConcurrentStatements {
  /** Words that make an assertion one of the property language. */
  private static final Set<String> TEMPORAL_WORDS =
      Set.of("always", "never", "prev", "stable", "rose", "fell", "onehot", "onehot0");

  private final DeclarativeRegion region;
  private final List<ConfigurationSpecificationContext> specifications = new ArrayList<>();

  ConcurrentStatements(DeclarativeRegion region) {
    this.region = region;
  }

  ConcurrentStatement.Body body(
      List<DeclarationContext> declarations, List<ConcurrentStatementContext> trees) {
    return body(new ArrayList<>(), declarations, trees);
  }

  private ConcurrentStatement.Body body(
      List<Declaration> items,
      List<DeclarationContext> declarations,
      List<ConcurrentStatementContext> trees) {
    List<Declaration.Label> labels = trees.stream().map(this::label).toList();
    new DeclarationAnalyzer(region, items).addAll(declarations);
    declarations.stream()
        .map(DeclarationContext::configurationSpecification)
        .filter(Objects::nonNull)
        .forEach(specifications::add);
    List<ConcurrentStatement> statements = new ArrayList<>();
    for (int at = 0; at < trees.size(); at++) {
      ConcurrentActionContext action = trees.get(at).concurrentAction();
      Declaration.Label label = labels.get(at);
      if (!isProperty(action)) {
        region.analysis().attempt(() -> statements.add(statement(action, label)));
      }
    }
    return new ConcurrentStatement.Body(region.scope(), items, statements);
  }

  private Declaration.Label label(ConcurrentStatementContext tree) {
    if (tree.IDENTIFIER() == null) {
      return new Declaration.Label(Identifier.of("", Tokens.locate(tree)));
    }
    Declaration.Label label = new Declaration.Label(Identifier.of(tree.IDENTIFIER()));
    label.addDirectives(Tokens.ownDirectives(tree));
    region.analysis().attempt(() -> region.declare(label));
    return label;
  }

  private boolean isProperty(ConcurrentActionContext action) {
    if (!(action instanceof ConcurrentAssertionContext)) {
      return action instanceof PropertyDirectiveContext;
    }
    // Named properties and sequences are not declared, so any unknown name may be one.
    boolean named =
        action.getParent().getParent().getRuleContexts(DeclarationContext.class).stream()
            .anyMatch(declaration -> declaration.ignoredDeclaration() != null);
    List<Token> tokens = Tokens.of(action);
    return IntStream.range(1, tokens.size())
        .filter(
            at ->
                tokens.get(at).getType() == VhdlParser.IDENTIFIER
                    && tokens.get(at - 1).getType() != VhdlParser.TICK
                    && tokens.get(at - 1).getType() != VhdlParser.DOT)
        .mapToObj(at -> Identifier.of(tokens.get(at)).key())
        .anyMatch(
            key -> (named || TEMPORAL_WORDS.contains(key)) && region.scope().find(key).isEmpty());
  }

  private ConcurrentStatement statement(ConcurrentActionContext action, Declaration.Label label) {
    DeclarativeRegion.checkClosingName(
        action.getRuleContext(ClosingNameContext.class, 0), label.name());
    if (action instanceof ProcessStatementContext tree) {
      return process(tree, label);
    } else if (action instanceof ConcurrentSimpleContext tree) {
      return simple(tree, label);
    } else if (action instanceof ConcurrentSelectedContext tree) {
      return equivalentProcess(label, new AssignmentAnalyzer(region).of(tree.selectedAssignment()));
    } else if (action instanceof ConcurrentAssertionContext tree) {
      return equivalentProcess(label, new SequentialStatements(region).assertion(tree.assertion()));
    } else if (label.name().key().isEmpty()) {
      throw needsLabel(label);
    } else if (action instanceof InstantiationContext tree) {
      return tree.COMPONENT() != null
          ? component(tree.name(), tree, label)
          : new Bindings(region).direct(tree, label);
    } else if (action instanceof BlockStatementContext tree) {
      return block(tree, label);
    } else if (action instanceof ForGenerateContext tree) {
      RangeExpression range = region.subtypes().range(Phrases.of(tree.range()), null);
      DeclarativeRegion inner = region.nested(label);
      DataObject parameter = SequentialStatements.parameter(tree.IDENTIFIER(), range, inner);
      return new ConcurrentStatement.ForGenerate(
          label, parameter, range, generateBody(tree.generateBody(), inner));
    }
    return action instanceof IfGenerateContext tree
        ? ifGenerate(tree, label)
        : caseGenerate((CaseGenerateContext) action, label);
  }

  private static InputException needsLabel(Declaration.Label label) {
    return new InputException(
        label.location(),
        "syntax",
        "this statement needs a label; 'if', 'case' and 'for' without 'generate' belong in a process");
  }

  private ConcurrentStatement simple(ConcurrentSimpleContext tree, Declaration.Label label) {
    if (tree.assignment() != null) {
      return equivalentProcess(
          label, new AssignmentAnalyzer(region).of(tree.target(), tree.assignment()));
    }
    NameContext name = tree.target().name();
    boolean mapped = tree.genericMap() != null || tree.portMap() != null;
    if (name != null
        && (mapped
            || region.names().denote(Phrases.of(name)).stream()
                .anyMatch(DesignUnits::isComponent))) {
      if (label.name().key().isEmpty()) {
        throw needsLabel(label);
      }
      return component(name, tree, label);
    }
    return equivalentProcess(label, new SequentialStatements(region).call(tree.target()));
  }

  private static ConcurrentStatement equivalentProcess(
      Declaration.Label label, Statement statement) {
    return new ConcurrentStatement.ProcessStatement(
        label, null, false, List.of(), List.of(statement), statement.location());
  }

  private ConcurrentStatement process(ProcessStatementContext tree, Declaration.Label label) {
    List<Expression> sensitivity =
        tree.name().isEmpty() ? null : new SequentialStatements(region).signals(tree.name());
    DeclarativeRegion inner = region.nested(label);
    List<Declaration> declarations = new ArrayList<>();
    new DeclarationAnalyzer(inner, declarations).addAll(tree.declaration());

    return new ConcurrentStatement.ProcessStatement(
        label,
        sensitivity,
        tree.OPEN_PAREN() == null,
        declarations,
        new SequentialStatements(inner).of(tree.statement()),
        Tokens.locate(tree));
  }

  private ConcurrentStatement component(
      NameContext name, ParserRuleContext maps, Declaration.Label label) {
    Declaration component = region.names().single(Phrases.of(name), Declaration.class, "component");
    if (!DesignUnits.isComponent(component)) {
      throw new InputException(
          Tokens.locate(name),
          "wrong-kind",
          component.name()
              + " is not a component; an entity is instantiated as 'entity work."
              + component.name().spelling()
              + "'");
    }
    Bindings bindings = new Bindings(region);
    Connection connection = bindings.connect(component, maps, label.location());
    Binding specified = null;
    for (ConfigurationSpecificationContext specification : specifications) {
      if (specified == null
          && Bindings.selects(specification.componentSpecification(), label, connection.header())) {
        specified = bindings.of(specification.bindingIndication(), connection.header(), null);
      }
    }
    return new ConcurrentStatement.ComponentInstance(label, connection, region.scope(), specified);
  }

  private ConcurrentStatement block(BlockStatementContext tree, Declaration.Label label) {
    DeclarativeRegion inner = region.nested(label);
    List<Declaration> generics = new ArrayList<>();
    if (tree.genericClause() != null) {
      new Generics(inner, region, generics)
          .bind(
              tree.genericClause().interfaceList(),
              Associations.elements(tree.genericMap()),
              label.name());
    }
    List<DataObject> ports =
        tree.portClause() == null
            ? List.of()
            : new InterfaceLists(inner).ports(tree.portClause().interfaceList());
    List<Association> associations =
        new Associations(region)
            .of(ports, Associations.elements(tree.portMap()), label.name(), label.location());
    List<Declaration> items = new ArrayList<>();
    if (tree.expression() != null) {
      Expression condition = new SequentialStatements(inner).condition(tree.expression());
      DataObject guard =
          new DataObject(
              Identifier.of("guard", label.location()),
              DataObject.Kind.SIGNAL,
              Mode.ALIAS,
              new Subtype.Base(condition.type()),
              condition);
      inner.declare(guard);
      items.add(guard);
    }
    return new ConcurrentStatement.Block(
        label,
        generics,
        associations,
        new ConcurrentStatements(inner)
            .body(items, tree.declaration(), tree.concurrentStatement()));
  }

  private ConcurrentStatement ifGenerate(IfGenerateContext tree, Declaration.Label label) {
    List<ConcurrentStatement.Option> options = new ArrayList<>();
    for (GenerateBranchContext branch : tree.generateBranch()) {
      Choice choice =
          branch.expression() == null
              ? new Choice.Others()
              : new Choice.Single(new SequentialStatements(region).condition(branch.expression()));
      options.add(
          new ConcurrentStatement.Option(
              keyOf(branch.IDENTIFIER()),
              List.of(choice),
              generateBody(branch.generateBody(), region.nested(label))));
    }
    return new ConcurrentStatement.Selection(label, null, options);
  }

  private ConcurrentStatement caseGenerate(CaseGenerateContext tree, Declaration.Label label) {
    Expression selector = new SequentialStatements(region).selector(tree.expression());
    List<ConcurrentStatement.Option> options = new ArrayList<>();
    for (GenerateAlternativeContext alternative : tree.generateAlternative()) {
      List<Choice> choices =
          region.subtypes().choices(Phrases.of(alternative.choices()), selector.type());
      options.add(
          new ConcurrentStatement.Option(
              keyOf(alternative.IDENTIFIER()),
              choices,
              generateBody(alternative.generateBody(), region.nested(label))));
    }
    return new ConcurrentStatement.Selection(label, selector, options);
  }

  private static String keyOf(@Nullable TerminalNode label) {
    return label == null ? "" : Identifier.of(label).key();
  }

  private static ConcurrentStatement.Body generateBody(
      GenerateBodyContext tree, DeclarativeRegion inner) {
    return new ConcurrentStatements(inner).body(tree.declaration(), tree.concurrentStatement());
  }
}
