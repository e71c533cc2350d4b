package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser.ActionContext;
import synth.frontend.vhdl.grammar.VhdlParser.AlternativeContext;
import synth.frontend.vhdl.grammar.VhdlParser.AssertionContext;
import synth.frontend.vhdl.grammar.VhdlParser.AssertionStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.BranchContext;
import synth.frontend.vhdl.grammar.VhdlParser.CaseStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.ChoicesContext;
import synth.frontend.vhdl.grammar.VhdlParser.ClosingNameContext;
import synth.frontend.vhdl.grammar.VhdlParser.ExpressionContext;
import synth.frontend.vhdl.grammar.VhdlParser.IfStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.JumpStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.LoopStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.NameContext;
import synth.frontend.vhdl.grammar.VhdlParser.NullStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.ReportStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.ReturnStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.SelectedStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.SimpleStatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.StatementContext;
import synth.frontend.vhdl.grammar.VhdlParser.TargetContext;
import synth.frontend.vhdl.grammar.VhdlParser.WaitStatementContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.resolve.OverloadResolver;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Element;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Declaration;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.RangeExpression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.Subprogram;
import synth.frontend.vhdl.tree.Subtype;
import synth.frontend.vhdl.tree.VhdlScope;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses sequential statements. */
record SequentialStatements(DeclarativeRegion region) {
  private static final int NOTE = 0;
  private static final int ERROR = 2;

  /** A label that {@code next} and {@code exit} can refer to. */
  private static final class Loop extends Declaration {
    final Declaration.Label label;

    Loop(Identifier name) {
      super(name);
      label = new Declaration.Label(name);
    }
  }

  List<Statement> of(List<StatementContext> trees) {
    List<Statement> statements = new ArrayList<>();
    for (StatementContext tree : trees) {
      if (!(tree.action() instanceof NullStatementContext)) {
        region.analysis().attempt(() -> statements.add(of(tree)));
      }
    }
    return statements;
  }

  private Statement of(StatementContext statement) {
    ActionContext action = statement.action();
    Location location = Tokens.locate(action);
    Identifier label =
        statement.IDENTIFIER() == null
            ? Identifier.of("", location)
            : Identifier.of(statement.IDENTIFIER());
    DeclarativeRegion.checkClosingName(action.getRuleContext(ClosingNameContext.class, 0), label);
    if (action instanceof SimpleStatementContext tree) {
      return tree.assignment() == null
          ? call(tree.target())
          : new AssignmentAnalyzer(region).of(tree.target(), tree.assignment());
    } else if (action instanceof SelectedStatementContext tree) {
      return new AssignmentAnalyzer(region).of(tree.selectedAssignment());
    } else if (action instanceof IfStatementContext tree) {
      List<Statement.Branch> branches = new ArrayList<>();
      for (BranchContext branch : tree.branch()) {
        List<Statement> body = of(branch.statement());
        region
            .analysis()
            .attempt(
                () -> branches.add(new Statement.Branch(condition(branch.expression()), body)));
      }
      return new Statement.If(branches, of(tree.statement()), location);
    } else if (action instanceof CaseStatementContext tree) {
      return caseStatement(tree);
    } else if (action instanceof LoopStatementContext tree) {
      return loop(tree, label);
    } else if (action instanceof JumpStatementContext tree) {
      return jump(tree);
    } else if (action instanceof ReturnStatementContext tree) {
      return returnStatement(tree);
    } else if (action instanceof WaitStatementContext tree) {
      Expression condition = tree.condition == null ? null : condition(tree.condition);
      return new Statement.Wait(signals(tree.name()), condition, tree.timeout != null, location);
    } else if (action instanceof AssertionStatementContext tree) {
      return assertion(tree.assertion());
    }
    ReportStatementContext tree = (ReportStatementContext) action;
    return new Statement.Assertion(
        null, message(tree.message), severity(tree.severity, NOTE), location);
  }

  Expression condition(ExpressionContext tree) {
    return region.expressions().condition(Phrases.of(tree));
  }

  Expression selector(ExpressionContext tree) {
    Expression selector = region.expressions().any(Phrases.of(tree));
    VhdlType type = selector.type();
    if (!type.isDiscrete()
        && !(type instanceof VhdlType.Array array && array.element().type().isDiscrete())) {
      throw new InputException(
          selector.location(), "type-mismatch", "a case cannot select on " + type);
    }
    return type.isUniversal() ? region.expression(tree, region.type("integer")) : selector;
  }

  List<Expression> signals(List<NameContext> names) {
    List<Expression> signals = new ArrayList<>();
    for (NameContext name : names) {
      Expression signal = region.expressions().any(Phrases.of(name));
      DataObject root = signal.root();
      if (root == null || root.kind() != DataObject.Kind.SIGNAL) {
        throw new InputException(
            Tokens.locate(name), "wrong-kind", "a process can be sensitive only to signals");
      }
      signals.add(signal);
    }
    return signals;
  }

  Statement call(TargetContext target) {
    if (target.name() == null) {
      throw new InputException(
          Tokens.locate(target), "syntax", "expected an assignment or a procedure call");
    }
    Phrase phrase = Phrases.of(target.name());
    OverloadResolver.Callees callees =
        OverloadResolver.callees(
            region, phrase instanceof Phrase.Applied applied ? applied.prefix() : phrase);
    List<Element> arguments =
        phrase instanceof Phrase.Applied applied ? applied.arguments() : List.of();
    return new Statement.Call(
        new OverloadResolver(region, callees.name(), arguments, "")
            .procedure(callees.declarations(), callees.receiver()));
  }

  Statement assertion(AssertionContext tree) {
    return new Statement.Assertion(
        condition(tree.condition),
        message(tree.message),
        severity(tree.severity, ERROR),
        Tokens.locate(tree));
  }

  private @Nullable Expression message(@Nullable ExpressionContext tree) {
    return tree == null ? null : region.expression(tree, region.type("string"));
  }

  private Expression severity(@Nullable ExpressionContext tree, int usual) {
    VhdlType level = region.type("severity_level");
    return tree == null
        ? new Expression.Whole(usual, level, Location.NONE)
        : region.expression(tree, level);
  }

  private Statement caseStatement(CaseStatementContext tree) {
    Expression selector = selector(tree.expression());
    List<Statement.Alternative> alternatives = new ArrayList<>();
    for (AlternativeContext alternative : tree.alternative()) {
      alternatives.add(alternative(alternative.choices(), selector, of(alternative.statement())));
    }
    return new Statement.Case(
        selector, !tree.QUESTION().isEmpty(), alternatives, Tokens.locate(tree));
  }

  Statement.Alternative alternative(
      ChoicesContext choices, Expression selector, List<Statement> body) {
    return new Statement.Alternative(
        region.subtypes().choices(Phrases.of(choices), selector.type()),
        body,
        Tokens.locate(choices));
  }

  private Statement loop(LoopStatementContext tree, Identifier name) {
    Loop loop = new Loop(name);
    DeclarativeRegion inner = region.nested(loop);
    Location location = Tokens.locate(tree);
    if (tree.FOR() == null) {
      Expression condition = tree.expression() == null ? null : condition(tree.expression());
      return new Statement.While(
          loop.label, condition, new SequentialStatements(inner).of(tree.statement()), location);
    }
    RangeExpression range = region.subtypes().range(Phrases.of(tree.range()), null);
    DataObject parameter = parameter(tree.IDENTIFIER(), range, inner);
    return new Statement.For(
        loop.label,
        parameter,
        range,
        new SequentialStatements(inner).of(tree.statement()),
        location);
  }

  /** Declares the parameter of a loop or a generate statement. */
  static DataObject parameter(TerminalNode name, RangeExpression range, DeclarativeRegion inner) {
    if (!range.type().isDiscrete()) {
      throw new InputException(
          range.location(), "type-mismatch", "this range must be of integers or of an enumeration");
    }
    DataObject parameter =
        DataObject.constant(Identifier.of(name), new Subtype.Base(range.type()), null);
    inner.declare(parameter);
    return parameter;
  }

  private Statement jump(JumpStatementContext tree) {
    Location location = Tokens.locate(tree);
    String wanted = tree.IDENTIFIER() == null ? "" : Identifier.of(tree.IDENTIFIER()).key();
    for (VhdlScope scope = region.scope();
        scope != null && scope.owner() instanceof Loop loop;
        scope = scope.parent()) {
      if (wanted.isEmpty() || wanted.equals(loop.name().key())) {
        Statement jump = new Statement.Jump(loop.label, tree.EXIT() != null, location);
        return tree.expression() == null
            ? jump
            : new Statement.If(
                List.of(new Statement.Branch(condition(tree.expression()), List.of(jump))),
                List.of(),
                location);
      }
    }
    throw new InputException(
        location,
        "no-loop",
        "this statement is not inside " + (wanted.isEmpty() ? "a loop" : "loop '" + wanted + "'"));
  }

  private Statement returnStatement(ReturnStatementContext tree) {
    Location location = Tokens.locate(tree);
    for (VhdlScope scope = region.scope(); scope != null; scope = scope.parent()) {
      if (scope.owner() instanceof Subprogram owner) {
        if (owner.isFunction() == (tree.expression() == null)) {
          throw new InputException(
              location, "return", "a function returns a value, and a procedure does not");
        }
        return new Statement.Return(
            owner.isFunction() ? region.expression(tree.expression(), owner.result().type()) : null,
            location);
      }
    }
    throw new InputException(location, "return", "'return' stands only in a subprogram");
  }
}
