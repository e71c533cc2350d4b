package synth.frontend.verilog.procedure;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.expression.Execution;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.value.Lvalue;
import synth.ir.Behaviour;
import synth.ir.Value;

/** Evaluation outside any process, where each call of a function runs in a process of its own. */
public record ContinuousExecution(VerilogContext workspace) implements Execution {
  /** An evaluator for declarations, continuous assignments and connections. */
  public static VerilogEvaluator evaluator(VerilogContext workspace, VerilogScope scope) {
    return new VerilogEvaluator(workspace, scope, new ContinuousExecution(workspace));
  }

  @Override
  public @Nullable HdlProcess process() {
    return null;
  }

  @Override
  public Value call(
      VerilogSymbol.Routine routine,
      List<Argument> arguments,
      VerilogEvaluator caller,
      Location location) {
    VerilogInterpreter interpreter =
        new VerilogInterpreter(
            workspace,
            new HdlProcess(workspace.module(), location),
            VerilogInterpreter.Role.CONTINUOUS);
    Set<Signal> written = new HashSet<>();
    interpreter.setObserver((part, value) -> written.add(part.variable().signal()));
    Value result =
        interpreter.call(routine, arguments, interpreter.evaluator(caller.scope()), location);
    interpreter.checkImplicitSensitivity();
    if (!written.stream().allMatch(Signal::isTemporary)) {
      interpreter.process().finish(Value.EMPTY, Behaviour.Trigger.Intent.UNSTATED);
    }
    return result;
  }

  @Override
  public void write(Lvalue target, Value value) {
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
