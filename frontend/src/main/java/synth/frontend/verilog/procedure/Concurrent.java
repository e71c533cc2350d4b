package synth.frontend.verilog.procedure;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.expression.Execution;
import synth.frontend.verilog.expression.Target;
import synth.frontend.verilog.expression.Workspace;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.syntax.Argument;
import synth.ir.Behaviour;
import synth.ir.Value;

/** Evaluation outside any process, where each call of a function runs in a process of its own. */
public record Concurrent(Workspace workspace) implements Execution {
  /** An evaluator for declarations, continuous assignments and connections. */
  public static Evaluator evaluator(Workspace workspace, Scope scope) {
    return new Evaluator(workspace, scope, new Concurrent(workspace));
  }

  @Override
  public @Nullable HdlProcess process() {
    return null;
  }

  @Override
  public Value call(
      Symbol.Routine routine, List<Argument> arguments, Evaluator caller, Location location) {
    Interpreter interpreter =
        new Interpreter(
            workspace, new HdlProcess(workspace.module(), location), Interpreter.Role.ALWAYS);
    Set<Signal> written = new HashSet<>();
    interpreter.setObserver((part, value) -> written.add(part.variable().signal()));
    Value result =
        interpreter.call(routine, arguments, interpreter.evaluator(caller.scope()), location);
    if (!written.stream().allMatch(Signal::isTemporary)) {
      interpreter.process().finish(Value.EMPTY, Behaviour.Trigger.Intent.UNSTATED);
    }
    return result;
  }

  @Override
  public void write(Target target, Value value) {
    throw new InputException(
        target.location(),
        "bad-target",
        "'" + target.name() + "' can be assigned only in a procedural block");
  }

  @Override
  public Execution outside() {
    return this;
  }
}
