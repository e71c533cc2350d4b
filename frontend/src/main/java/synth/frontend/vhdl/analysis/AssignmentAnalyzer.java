package synth.frontend.vhdl.analysis;

import java.util.ArrayList;
import java.util.List;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.grammar.VhdlParser.AssignmentContext;
import synth.frontend.vhdl.grammar.VhdlParser.AssignmentOperatorContext;
import synth.frontend.vhdl.grammar.VhdlParser.ChoicesContext;
import synth.frontend.vhdl.grammar.VhdlParser.ConcurrentSimpleContext;
import synth.frontend.vhdl.grammar.VhdlParser.ExpressionContext;
import synth.frontend.vhdl.grammar.VhdlParser.SelectedAssignmentContext;
import synth.frontend.vhdl.grammar.VhdlParser.TargetContext;
import synth.frontend.vhdl.grammar.VhdlParser.WaveformContext;
import synth.frontend.vhdl.grammar.VhdlParser.WaveformElementContext;
import synth.frontend.vhdl.parse.Phrases;
import synth.frontend.vhdl.resolve.DeclarativeRegion;
import synth.frontend.vhdl.resolve.Interpretation;
import synth.frontend.vhdl.resolve.Targets;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.syntax.Phrase;
import synth.frontend.vhdl.syntax.Phrase.Keyword;
import synth.frontend.vhdl.syntax.Tokens;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.VhdlType;

/** Analyses simple, conditional and selected assignments, guarded or not. */
record AssignmentAnalyzer(DeclarativeRegion region) {
  Statement of(TargetContext target, AssignmentContext tree) {
    Location location = Tokens.locate(target);
    if (tree.assignmentOperator() == null) {
      throw new InputException(
          location, "unsupported", "'force' and 'release' have no hardware meaning");
    }
    Expression written = target(target, tree.assignmentOperator(), tree.waveform());
    List<Statement.Branch> branches = new ArrayList<>();
    List<Statement> otherwise = List.of();
    List<ExpressionContext> conditions = tree.expression();
    for (WaveformContext waveform : tree.waveform()) {
      List<Statement> body = waveform(written, waveform, location);
      if (branches.size() < conditions.size()) {
        branches.add(
            new Statement.Branch(
                new SequentialStatements(region).condition(conditions.get(branches.size())), body));
      } else {
        otherwise = body;
      }
    }
    Statement plain =
        branches.isEmpty() && otherwise.size() == 1
            ? otherwise.get(0)
            : new Statement.If(branches, otherwise, location);
    return guarded(plain, written, tree.assignmentOperator());
  }

  Statement of(SelectedAssignmentContext tree) {
    Location location = Tokens.locate(tree);
    SequentialStatements statements = new SequentialStatements(region);
    Expression selector = statements.selector(tree.expression());
    Expression written = target(tree.target(), tree.assignmentOperator(), tree.waveform());
    List<Statement.Alternative> alternatives = new ArrayList<>();
    List<ChoicesContext> choices = tree.choices();
    for (WaveformContext waveform : tree.waveform()) {
      alternatives.add(
          statements.alternative(
              choices.get(alternatives.size()), selector, waveform(written, waveform, location)));
    }
    return guarded(
        new Statement.Case(selector, tree.QUESTION() != null, alternatives, location),
        written,
        tree.assignmentOperator());
  }

  private Expression target(
      TargetContext tree, AssignmentOperatorContext operator, List<WaveformContext> waveforms) {
    Phrase phrase =
        tree.name() == null ? Phrases.of(tree.parenthesized()) : Phrases.of(tree.name());
    Expression target =
        phrase instanceof Phrase.Aggregate
            ? region.expressions().of(phrase, aggregateType(waveforms, phrase.location()))
            : region.expressions().any(phrase);
    Targets.check(
        target, operator.BECOMES() == null ? DataObject.Kind.SIGNAL : DataObject.Kind.VARIABLE);
    return target;
  }

  /** An aggregate as a target takes its type from the first value that has one of its own. */
  private VhdlType aggregateType(List<WaveformContext> waveforms, Location location) {
    for (WaveformContext waveform : waveforms) {
      for (WaveformElementContext element : waveform.waveformElement()) {
        List<Interpretation> composite =
            region.expressions().interpretations(Phrases.of(element.expression(0))).stream()
                .filter(
                    interpretation ->
                        interpretation.type() != null && interpretation.type().isComposite())
                .toList();
        if (!composite.isEmpty()) {
          return Interpretation.choose(composite, location).type();
        }
      }
    }
    throw Interpretation.ambiguous(location);
  }

  private List<Statement> waveform(Expression target, WaveformContext tree, Location location) {
    if (tree.UNAFFECTED() != null) {
      return List.of();
    } else if (tree.waveformElement().size() > 1) {
      throw new InputException(
          Tokens.locate(tree.waveformElement(1)),
          "unsupported",
          "a waveform of several values measures time, which no gate does");
    }
    Phrase value = Phrases.of(tree.waveformElement(0).expression(0));
    boolean isDelayed = tree.waveformElement(0).AFTER() != null;
    if (isDelayed && isConcurrent(tree) && inverts(value, target)) {
      throw new InputException(
          location, "delay-clock", "this makes a clock from a delay, which no gate does");
    }
    return List.of(
        value.is(Keyword.Kind.NULL) && !(target.type() instanceof VhdlType.Access)
            ? new Statement.Disconnection(target, location)
            : new Statement.Assignment(
                target, region.expressions().of(value, target.type()), isDelayed, location));
  }

  private static boolean isConcurrent(WaveformContext tree) {
    return tree.getParent() instanceof AssignmentContext assignment
        && assignment.WHEN().isEmpty()
        && assignment.getParent() instanceof ConcurrentSimpleContext;
  }

  private static boolean inverts(Phrase value, Expression target) {
    return value instanceof Phrase.Operation operation
        && operation.symbol().key().equals("\"not\"")
        && operation.operands().get(0) instanceof Phrase.Word operand
        && target instanceof Expression.Name name
        && name.object().name().key().equals(operand.name().key());
  }

  private Statement guarded(
      Statement plain, Expression target, AssignmentOperatorContext operator) {
    if (operator.GUARDED() == null) {
      return plain;
    }
    Expression guard =
        region
            .expressions()
            .condition(new Phrase.Word(Identifier.of("guard", Tokens.locate(operator))));
    return new Statement.If(
        List.of(new Statement.Branch(guard, List.of(plain))),
        List.of(new Statement.Disconnection(target, plain.location())),
        plain.location());
  }
}
