package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.Case;
import synth.frontend.vhdl.expression.RelationalOperators;
import synth.frontend.vhdl.tree.Choice;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Bounds;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.EnumerationCodes;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;

/** Turns a case statement's choices into labels, and checks that they cover each value once. */
record CaseStatements(VhdlInterpreter in) {
  void run(Statement.Case statement) {
    Datum selector = in.evaluateInStatement(statement.selector(), null);
    List<Statement.Alternative> alternatives = statement.alternatives();
    if (selector.isStatic()) {
      alternatives.stream()
          .filter(
              alternative ->
                  matches(selector, alternative.choices(), statement.matching()) == Net.ONE)
          .findFirst()
          .ifPresent(alternative -> new StatementExecutor(in).run(alternative.body()));
      return;
    }
    ChoiceCoverage coverage = new ChoiceCoverage(statement, selector);
    List<Case.Arm> arms = new ArrayList<>();
    List<StateVector.State> named = new ArrayList<>();
    Runnable otherwise = null;
    for (Statement.Alternative alternative : alternatives) {
      Runnable body = () -> new StatementExecutor(in).run(alternative.body());
      if (alternative.choices().contains(new Choice.Others())) {
        otherwise = body;
        break;
      }
      List<Value> labels = new ArrayList<>();
      for (Choice choice : alternative.choices()) {
        List<Value> codes = labels(choice, selector, coverage);
        labels.addAll(codes);
        if (choice instanceof Choice.Single single
            && single.value() instanceof Expression.Name constant
            && codes.size() == 1) {
          named.add(
              new StateVector.State(in.context().spell(constant.object().name()), codes.get(0)));
        }
      }
      arms.add(new Case.Arm(labels, body));
    }
    in.process().nameLabels(selector.plain(), named);
    Case shared = new Case(selector.plain(), arms, otherwise, false, false, statement.location());
    if (otherwise != null) {
      in.process().select(shared);
      return;
    }
    coverage.requireComplete();
    if (StatementQueries.jumps(List.of(statement)) || in.run().suspends) {
      Runnable last = arms.remove(arms.size() - 1).body();
      in.process()
          .select(new Case(selector.plain(), arms, last, false, false, statement.location()));
    } else {
      in.process().selectExhaustive(shared);
    }
  }

  /** The net that is 1 if a value is among some choices. */
  int matches(Datum value, List<Choice> choices, boolean matching) {
    int found = Net.ZERO;
    for (Choice choice : choices) {
      int match = Net.ONE;
      if (choice instanceof Choice.Single single) {
        Datum other =
            value.type().isScalar() ? in.evaluate(single.value()) : choiceValue(single, value);
        match =
            matching
                ? StdLogic.truth(StdLogic.match(in.circuit(), value.bits(), other.bits()))
                : new RelationalOperators(in.numbers(), single.value().location())
                    .equal(value, other);
      } else if (choice instanceof Choice.Range range) {
        match = Net.of(value.isKnown() && in.bounds(range.span()).contains(value.toLong()));
      }
      found = in.circuit().or(found, match);
    }
    return found;
  }

  private Datum choiceValue(Choice.Single choice, Datum selector) {
    return in.evaluateAs(choice.value(), selector.layout());
  }

  private List<Value> labels(Choice choice, Datum selector, ChoiceCoverage coverage) {
    if (choice instanceof Choice.Range range) {
      return labels(in.bounds(range.span()), selector, coverage, range.span().location());
    }
    Choice.Single single = (Choice.Single) choice;
    Location location = single.value().location();
    if (selector.type().isScalar() && !coverage.isMatching()) {
      long value = in.evaluate(single.value()).requireLong(location, "a choice");
      List<Value> labels = labels(new Bounds(value, value, true), selector, coverage, location);
      if (labels.isEmpty()
          && single.value() instanceof Expression.Whole
          && ComparisonChecks.isSignalAsInteger(coverage.selector())) {
        in.warn(
            location,
            "constant-comparison",
            "this choice is never taken, as the "
                + selector.width()
                + " bits of the selector cannot hold "
                + value);
      } else if (labels.isEmpty() && !selector.isStatic()) {
        warnOfWeakChoice(in.evaluate(single.value()).bits(), location);
      }
      return labels;
    }
    Datum value = choiceValue(single, selector);
    if (!value.isStatic()) {
      throw new InputException(location, "not-constant", "a choice must be constant");
    }
    Value bits = value.bits();
    if (coverage.isMatching()
        ? bits.any(net -> net != StdLogic.DONT_CARE && Net.isUnknown(StdLogic.plain(net)))
        : !bits.isKnown()) {
      if (bits.any(net -> net == StdLogic.DONT_CARE)) {
        in.warn(
            location,
            "metavalue-choice",
            "'-' matches only itself here, so this choice is never taken; 'case?' takes it as a wildcard");
      } else if (bits.any(Net::isKnown) && bits.any(net -> net == Net.X)) {
        in.warn(
            location,
            "metavalue-choice",
            "'X' is no wildcard, so this choice is never taken; 'case?' takes '-' as one");
      } else if (!selector.isStatic()) {
        warnOfWeakChoice(bits, location);
      }
      return List.of();
    }
    coverage.add(value.plain(), location);
    return List.of(value.plain());
  }

  private void warnOfWeakChoice(Value choice, Location location) {
    if (choice.any(net -> net == StdLogic.HIGH || net == StdLogic.LOW)) {
      in.warn(
          location,
          "metavalue-choice",
          "no gate can tell a weak level from a strong one, so a choice with 'H' or 'L' is never taken; select on the result of to_x01");
    }
  }

  private List<Value> labels(
      Bounds range, Datum selector, ChoiceCoverage coverage, Location location) {
    coverage.add(range, location);
    return labels(range, selector);
  }

  /** The labels of a range: each literal's code, or the aligned blocks that tile its integers. */
  static List<Value> labels(Bounds range, Datum selector) {
    List<Value> labels = new ArrayList<>();
    if (selector.type() instanceof VhdlType.Enumerated type) {
      LongStream.rangeClosed(range.low(), range.high())
          .mapToObj(position -> EnumerationCodes.code(type, position))
          .filter(Value::isKnown)
          .forEach(labels::add);
      return labels;
    }
    IntegerOperand number =
        new IntegerOperand(selector.bits(), ((Layout.Scalar) selector.layout()).signed());
    long high = Math.min(range.high(), number.maximum().longValue());
    for (long low = Math.max(range.low(), number.minimum().longValue()); low <= high; ) {
      int free =
          Math.min(
              Long.numberOfTrailingZeros(low),
              Long.SIZE - 1 - Long.numberOfLeadingZeros(high - low + 1));
      free = Math.min(free, selector.width() - 1);
      labels.add(Value.constant(low, selector.width()).with(0, Value.filled(Net.X, free)));
      if (high - low < 1L << free) {
        break;
      }
      low += 1L << free;
    }
    return labels;
  }
}
