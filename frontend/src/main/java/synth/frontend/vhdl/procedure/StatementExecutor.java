package synth.frontend.vhdl.procedure;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.process.HdlProcess;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.ExpressionQueries;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.ir.Net;
import synth.ir.Value;

/** Walks sequential statements, telling the shared process builder what they do. */
record StatementExecutor(VhdlInterpreter in) {
  private static final int WARNING = 1;
  private static final int ERROR = 2;
  private static final int UNDECIDED = -1;
  private static final Set<String> SIMULATION_ONLY =
      Set.of("unsupported", "real-logic", "not-constant", "wide-clock");

  void run(List<Statement> statements) {
    for (int at = 0; at < statements.size() && in.process().isLive(); at++) {
      run(statements.get(at));
    }
  }

  private void run(Statement statement) {
    in.circuit().setLocation(statement.location());
    VaryingSlices slices = in.run().slices;
    if (statement instanceof Statement.Assignment assignment) {
      slices.split(() -> new VhdlAssignments(in).assign(assignment));
    } else if (statement instanceof Statement.If choice) {
      branch(choice, 0);
    } else if (statement instanceof Statement.Case choice) {
      slices.split(() -> new CaseStatements(in).run(choice));
    } else if (statement instanceof Statement.For loop) {
      slices.split(() -> new VhdlLoops(in).run(loop));
    } else if (statement instanceof Statement.While loop) {
      slices.once(() -> new VhdlLoops(in).run(loop));
    } else if (statement instanceof Statement.Jump jump) {
      new VhdlLoops(in).jump(jump);
    } else if (statement instanceof Statement.Return end) {
      Expression value = end.value();
      if (value != null) {
        slices.split(() -> new SubprogramCalls(in).setResult(value));
      }
      in.process().leave(in.run().calls.element().end);
    } else if (statement instanceof Statement.Call call) {
      slices.split(() -> new SubprogramCalls(in).procedure(call.call()));
    } else if (statement instanceof Statement.Wait wait) {
      slices.once(() -> new WaitStatements(in).run(wait));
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
    in.run()
        .sensitivity
        .branch(
            () ->
                StatementQueries.onlyAsserts(choice)
                    ? forSimulator(branch.condition())
                    : condition(branch.condition()),
            holds -> {
              if (holds != UNDECIDED) {
                in.process()
                    .branch(holds, () -> run(branch.body()), () -> branch(choice, first + 1));
              }
            });
  }

  private int condition(Expression condition) {
    HdlProcess process = in.process();
    VaryingSlices slices = in.run().slices;
    IntArrayList cases = new IntArrayList();
    int depth = slices.depth();
    slices.split(
        () -> {
          int holds = in.evaluateInStatement(condition, null).net();
          cases.add(
              slices.depth() == depth ? holds : in.circuit().and(process.pathCondition(), holds));
        });
    return cases.size() == 1 ? cases.getInt(0) : in.circuit().any(Value.of(cases.toIntArray()));
  }

  private int forSimulator(Expression condition) {
    Datum holds = tryToEvaluate(condition);
    return holds == null ? UNDECIDED : holds.net();
  }

  /**
   * An assertion builds nothing, but its impure functions act, and one that must fail is reported.
   */
  private void check(Statement.Assertion assertion) {
    Expression condition = assertion.condition();
    if (Stream.of(condition, assertion.message(), assertion.severity())
        .anyMatch(ExpressionQueries::hasSideEffects)) {
      int holds = condition == null ? Net.ZERO : forSimulator(condition);
      if (holds != UNDECIDED) {
        in.process().branch(holds, () -> {}, () -> report(assertion));
      }
    } else if (in.process().pathCondition() == Net.ONE) {
      ProcessContext run = in.run();
      Sensitivity sensitivity = run.sensitivity;
      run.sensitivity = new Sensitivity();
      if (condition == null
          || (forSimulator(condition) == Net.ZERO && !run.sensitivity.hasReads())) {
        report(assertion);
      }
      run.sensitivity = sensitivity;
    }
  }

  private void report(Statement.Assertion assertion) {
    Datum severity = tryToEvaluate(assertion.severity());
    boolean shown =
        in.process().pathCondition() == Net.ONE
            && severity != null
            && severity.isKnown()
            && severity.toLong() >= WARNING;
    Datum message =
        shown || ExpressionQueries.hasSideEffects(assertion.message())
            ? tryToEvaluate(assertion.message())
            : null;
    String text = message == null ? "this assertion fails" : Images.text(message);
    if (shown && severity != null && severity.toLong() >= ERROR) {
      throw new InputException(assertion.location(), "assertion", text);
    } else if (shown) {
      in.module().diagnostics().warning(assertion.location(), "assertion", text);
    }
  }

  /** A value that only a simulator needs, or null if it has none here. */
  private @Nullable Datum tryToEvaluate(@Nullable Expression expression) {
    if (expression == null) {
      return null;
    }
    int path = in.process().pathCondition();
    in.run().simulatorOnly++;
    try {
      return in.evaluate(expression);
    } catch (InputException fault) {
      // A fault that strikes in mid-branch leaves the process unusable.
      if (!SIMULATION_ONLY.contains(fault.diagnostic().name())
          || in.process().pathCondition() != path) {
        throw fault;
      }
      return null;
    } finally {
      in.run().simulatorOnly--;
    }
  }
}
