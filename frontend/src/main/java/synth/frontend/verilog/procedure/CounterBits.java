package synth.frontend.verilog.procedure;

import java.util.Optional;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;

/**
 * The bits that the counter of a {@code for} loop ever sets inside the loop. When the loop waits
 * for a clock, the counter is a register, and only these bits need be read back from it.
 */
record CounterBits(Signal counter, Value used) {
  private static final int MOST_TURNS = 1 << 12;

  /** The bits, if the loop steps one variable through constants that its body cannot change. */
  static Optional<CounterBits> of(
      Stmt.Loop loop, VerilogInterpreter interpreter, VerilogEvaluator evaluator) {
    Expr condition = loop.condition();
    if (condition == null
        || loop.steps().size() != 1
        || !(loop.steps().get(0) instanceof Stmt.Assign step)
        || step.deferred()
        || !(step.target() instanceof Expr.Name name)
        || !(evaluator.symbol(name) instanceof VerilogSymbol.Variable variable)
        || new ReachableStatements(loop.body(), evaluator).mayWrite(name.name())) {
      return Optional.empty();
    }
    Signal counter = variable.signal();
    VerilogContext workspace = interpreter.workspace();
    VerilogInterpreter trial =
        new VerilogInterpreter(
            workspace,
            new HdlProcess(workspace.module(), loop.location()),
            VerilogInterpreter.Role.ALWAYS);
    VerilogEvaluator alone = trial.evaluator(evaluator.scope());
    Value value = interpreter.process().read(counter);
    Value used = Value.filled(Net.ZERO, counter.width());
    for (int turn = 0; turn < MOST_TURNS && value.isKnown(); turn++) {
      trial.process().write(counter, value, HdlProcess.Timing.NOW);
      int goesOn = alone.truth(condition);
      if (goesOn != Net.ONE) {
        return goesOn == Net.ZERO ? Optional.of(new CounterBits(counter, used)) : Optional.empty();
      }
      used = evaluator.circuit().or(used, value);
      value = alone.assigned(step.value(), variable.type());
    }
    return Optional.empty();
  }

  /** Clears the other bits, which the register then need not hold. */
  void trim(HdlProcess process, Circuit circuit) {
    process.write(counter, circuit.and(process.read(counter), used), HdlProcess.Timing.NOW);
  }
}
