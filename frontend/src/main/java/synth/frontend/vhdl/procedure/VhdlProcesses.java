package synth.frontend.vhdl.procedure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.ExpressionQueries;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.value.StdLogic;
import synth.ir.Behaviour;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Builds a process, or the equivalent of another concurrent statement, with its own interpreter.
 */
public record VhdlProcesses(VhdlInterpreter in) {
  /** Builds the statements of a process whose declarations have been elaborated. */
  public void build(ConcurrentStatement.ProcessStatement process) {
    List<Statement> statements = withoutEndlessLoop(process);
    List<Expression> sensitivity = process.sensitivity();
    int last = statements.size() - 1;
    int plainWait = isPlainWait(statements, last) ? last : isPlainWait(statements, 0) ? 0 : -1;
    if (last > 0
        && sensitivity == null
        && statements.get(0) instanceof Statement.Wait wait
        && wait.condition() != null
        && ResetWaits.EdgeOrReset.of(wait.condition()) != null
        && wait.signals().isEmpty()
        && !wait.timed()
        && !StatementQueries.waits(statements.subList(1, last + 1))) {
      Statement.Branch resumed =
          new Statement.Branch(wait.condition(), statements.subList(1, last + 1));
      statements = List.of(new Statement.If(List.of(resumed), List.of(), wait.location()));
    } else if (plainWait >= 0
        && sensitivity == null
        && !StatementQueries.waits(statements.subList(0, plainWait))) {
      sensitivity = ((Statement.Wait) statements.get(plainWait)).signals();
      statements = plainWait == 0 ? statements.subList(1, last + 1) : statements.subList(0, last);
    } else if (sensitivity == null && StatementQueries.waits(statements)) {
      buildWithWaits(process);
      return;
    } else if (process.needsWait()) {
      throw new InputException(
          process.location(),
          "endless-loop",
          "this process has neither a sensitivity list nor a wait, so it never suspends");
    } else if (sensitivity == null
        && statements.size() == 1
        && statements.get(0) instanceof Statement.Assignment assignment
        && drives(assignment)) {
      return;
    }
    Collection<List<Statement>> domains = clockDomains(process, statements);
    for (List<Statement> domain : domains) {
      new VhdlProcesses(domains.size() == 1 ? in : in.apart(domain.get(0).location()))
          .build(domain, sensitivity, process.location());
    }
  }

  private void build(
      List<Statement> statements, @Nullable List<Expression> sensitivity, Location location) {
    if (sensitivity != null && isClockedByLevel(statements, sensitivity)) {
      in.warn(
          location,
          "missing-sensitivity",
          "this process reads signals that are not in its sensitivity list, so it is a flip-flop, as in simulation; list them for a latch");
      int event = new VhdlEvaluator(in).event(sensitivity.get(0));
      in.process().branch(event, () -> new StatementExecutor(in).run(statements), () -> {});
    } else {
      new StatementExecutor(in).run(statements);
      if (sensitivity != null) {
        checkSensitivity(sensitivity, location);
      }
      if (!in.run().sensitivity.hasClocks()) {
        in.process().checks().checkOrderOfWrites();
        in.process().finishLevelSensitive(() -> in.run().legalValues.condition(in));
        return;
      }
    }
    in.process().finish(Value.EMPTY, Behaviour.Trigger.Intent.UNSTATED);
  }

  /** A process repeats anyway, so an endless loop around all of it adds nothing. */
  private static List<Statement> withoutEndlessLoop(ConcurrentStatement.ProcessStatement process) {
    List<Statement> statements = process.statements();
    return process.needsWait()
            && statements.size() == 1
            && statements.get(0) instanceof Statement.While loop
            && loop.condition() == null
            && !StatementQueries.jumps(loop.body())
        ? loop.body()
        : statements;
  }

  /**
   * The statements by their clocks, if each has one and they share no variable; else all in one.
   */
  private static Collection<List<Statement>> clockDomains(
      ConcurrentStatement.ProcessStatement process, List<Statement> statements) {
    if (statements.size() < 2
        || process.declarations().stream()
            .anyMatch(declared -> declared instanceof DataObject object && object.isWritten())) {
      return List.of(statements);
    }
    Map<DataObject, List<Statement>> domains = new LinkedHashMap<>();
    for (Statement statement : statements) {
      List<DataObject> clocks =
          StatementQueries.expressions(statement).stream()
              .flatMap(ExpressionQueries::clocks)
              .distinct()
              .toList();
      if (clocks.size() != 1) {
        return List.of(statements);
      }
      domains.computeIfAbsent(clocks.get(0), absent -> new ArrayList<>()).add(statement);
    }
    return domains.values();
  }

  /** Whether a process wakes for one bit alone, and samples other signals at one level of it. */
  private boolean isClockedByLevel(List<Statement> statements, List<Expression> sensitivity) {
    if (sensitivity.size() != 1
        || statements.size() != 1
        || !(statements.get(0) instanceof Statement.If test)
        || test.branches().size() != 1
        || !test.otherwise().isEmpty()) {
      return false;
    }
    Expression clock = sensitivity.get(0);
    List<Expression> read = StatementQueries.expressions(test);
    return read.stream().flatMap(ExpressionQueries::clocks).findAny().isEmpty()
        && read.stream()
            .flatMap(ExpressionQueries::signals)
            .anyMatch(signal -> ExpressionQueries.signals(clock).noneMatch(signal::equals))
        && new WaitStatements(in.apart(test.location()))
            .holdsAtOneLevel(test.branches().get(0).condition(), clock);
  }

  private static boolean isPlainWait(List<Statement> statements, int position) {
    return !statements.isEmpty()
        && statements.get(position) instanceof Statement.Wait wait
        && wait.condition() == null
        && !wait.timed()
        && (!wait.signals().isEmpty() || position == statements.size() - 1);
  }

  private void buildWithWaits(ConcurrentStatement.ProcessStatement process) {
    Identifier label = process.label().name();
    in.run().suspends = true;
    String state =
        in.newName(
            Identifier.of(
                (label.key().isEmpty() ? "process" : label.plain()) + "_state",
                process.location()));
    int reset = new ResetWaits(in).reset(process.statements());
    in.run().hasReset = reset != Net.ZERO;
    in.process()
        .finishWithWaits(
            state, reset, () -> {}, () -> new StatementExecutor(in).run(process.statements()));
  }

  /** Builds a lone assignment as a plain driver, if it is one. */
  private boolean drives(Statement.Assignment assignment) {
    DataObject root = assignment.target().root();
    Reference target =
        root == null ? null : in.run().slices.unsplit(() -> in.locate(assignment.target()));
    if (target == null
        || !target.place().isStatic()
        || !(target.store() instanceof Store.Wire wire)) {
      return false;
    }
    Location location = assignment.location();
    in.circuit().setLocation(location);
    Value bits =
        in.run()
            .slices
            .unsplit(() -> new VhdlAssignments(in).value(assignment, target.layout()).bits());
    if (bits == null) {
      return false;
    }
    wire.noteValue(bits);
    if (in.run().sensitivity.hasClocks() || in.run().hasWritten) {
      new ObjectAccess(in).write(target, bits, location);
      in.process().finish(Value.EMPTY, Behaviour.Trigger.Intent.UNSTATED);
    } else {
      in.module()
          .drive(
              new ObjectAccess(in).netsToDrive(target, in.run(), location),
              StdLogic.driven(bits),
              location);
    }
    return true;
  }

  private void checkSensitivity(List<Expression> sensitivity, Location location) {
    List<String> missing =
        in
            .run()
            .sensitivity
            .missingFrom(sensitivity.stream().map(in::locate).toList(), in.module())
            .stream()
            .map(wire -> wire.object().name().toString())
            .toList();
    if (!missing.isEmpty()) {
      in.warn(
          location,
          "missing-sensitivity",
          String.join(", ", missing)
              + (missing.size() == 1
                  ? " is read but is not in the sensitivity list; the gates follow it all the same"
                  : " are read but are not in the sensitivity list; the gates follow them all the same"));
    }
  }
}
