package synth.frontend.vhdl.procedure;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.ir.Net;

/** Walks sequential statements, telling the shared process builder what they do. */
record StatementExecutor(VhdlInterpreter in) {
  private static final int WARNING = 1;
  private static final int ERROR = 2;
  private static final Set<String> SIMULATION_ONLY =
      Set.of("unsupported", "real-logic", "not-constant", "wide-clock");

  void run(List<Statement> statements) {
    for (int at = 0; at < statements.size() && in.process().isLive(); at++) {
      run(statements.get(at));
    }
  }

  private void run(Statement statement) {
    in.circuit().setLocation(statement.location());
    if (statement instanceof Statement.Assignment assignment) {
      new VhdlAssignments(in).assign(assignment);
    } else if (statement instanceof Statement.If choice) {
      branch(choice, 0);
    } else if (statement instanceof Statement.Case choice) {
      new CaseStatements(in).run(choice);
    } else if (statement instanceof Statement.For loop) {
      new VhdlLoops(in).run(loop);
    } else if (statement instanceof Statement.While loop) {
      new VhdlLoops(in).run(loop);
    } else if (statement instanceof Statement.Jump jump) {
      new VhdlLoops(in).jump(jump);
    } else if (statement instanceof Statement.Return end) {
      if (end.value() != null) {
        new SubprogramCalls(in).setResult(end.value());
      }
      in.process().leave(in.run().calls.element().end);
    } else if (statement instanceof Statement.Call call) {
      new SubprogramCalls(in).procedure(call.call());
    } else if (statement instanceof Statement.Wait wait) {
      new WaitStatements(in).run(wait);
    } else if (statement instanceof Statement.Assertion assertion) {
      check(assertion);
    } else {
      new VhdlAssignments(in).disconnect(((Statement.Disconnection) statement).target());
    }
  }

  private void branch(Statement.If choice, int first) {
    if (first == choice.branches().size()) {
      run(choice.otherwise());
      return;
    }
    Statement.Branch branch = choice.branches().get(first);
    ProcessContext.Sensing sensing = in.run().sensing;
    int sensedBefore = sensing.signals.size();
    Datum holds =
        StatementQueries.onlyAsserts(choice)
            ? tryToEvaluate(branch.condition())
            : in.evaluate(branch.condition());
    if (holds == null) {
      return;
    }
    sensing.dropEnables(sensedBefore);
    in.process().branch(holds.net(), () -> run(branch.body()), () -> branch(choice, first + 1));
  }

  /** An assertion builds nothing, but one that fails whatever the signals are is reported. */
  private void check(Statement.Assertion assertion) {
    ProcessContext run = in.run();
    if (in.process().pathCondition() != Net.ONE) {
      return;
    }
    ProcessContext.Sensing sensing = run.sensing;
    run.sensing = new ProcessContext.Sensing();
    Datum holds = tryToEvaluate(assertion.condition());
    boolean fails =
        assertion.condition() == null
            || (holds != null && holds.net() == Net.ZERO && run.sensing.signals.isEmpty());
    Datum severity = fails ? tryToEvaluate(assertion.severity()) : null;
    if (severity != null && severity.isKnown() && severity.toLong() >= WARNING) {
      Datum message = tryToEvaluate(assertion.message());
      String text = message == null ? "this assertion fails" : Images.text(message);
      if (severity.toLong() >= ERROR) {
        throw new InputException(assertion.location(), "assertion", text);
      }
      in.warn(assertion.location(), "assertion", text);
    }
    run.sensing = sensing;
  }

  /** A value that only a simulator needs, or null if it has none here. */
  private @Nullable Datum tryToEvaluate(@Nullable Expression expression) {
    if (expression == null) {
      return null;
    }
    int path = in.process().pathCondition();
    try {
      return in.evaluate(expression);
    } catch (InputException fault) {
      // A fault that strikes in mid-branch leaves the process unusable.
      if (!SIMULATION_ONLY.contains(fault.diagnostic().name())
          || in.process().pathCondition() != path) {
        throw fault;
      }
      return null;
    }
  }
}
