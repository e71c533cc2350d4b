package synth.frontend.vhdl.procedure;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.syntax.Identifier;
import synth.frontend.vhdl.tree.ConcurrentStatement;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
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
    List<Statement> statements = process.statements();
    List<Expression> sensitivity = process.sensitivity();
    int last = statements.size() - 1;
    int plainWait = isPlainWait(statements, last) ? last : isPlainWait(statements, 0) ? 0 : -1;
    if (plainWait >= 0 && sensitivity == null) {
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
    new StatementExecutor(in).run(statements);
    if (sensitivity != null) {
      checkSensitivity(sensitivity, process.location());
    }
    in.process().finish(Value.EMPTY, Behaviour.Trigger.Intent.UNSTATED);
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
    in.process()
        .finishWithWaits(
            state, Net.ZERO, () -> {}, () -> new StatementExecutor(in).run(process.statements()));
  }

  /** Builds a lone assignment as a plain driver, if it is one. */
  private boolean drives(Statement.Assignment assignment) {
    DataObject root = assignment.target().root();
    Reference target = root == null ? null : in.locate(assignment.target());
    if (target == null || !target.place().isStatic() || !(target.store() instanceof Store.Wire)) {
      return false;
    }
    Location location = assignment.location();
    in.circuit().setLocation(location);
    Value bits = in.evaluateAs(assignment.value(), target.layout()).bits();
    if (!in.run().sensing.clocks.isEmpty() || in.run().hasWritten) {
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
    Set<Store.Wire> missing = new LinkedHashSet<>(in.run().sensing.signals);
    sensitivity.forEach(signal -> missing.remove(in.locate(signal).store()));
    for (Store.Wire wire : missing) {
      in.warn(
          location,
          "missing-sensitivity",
          wire.object().name()
              + " is read but is not in the sensitivity list; the gates follow it all the same");
    }
  }
}
