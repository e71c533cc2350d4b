package synth.frontend.verilog.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.syntax.Argument;
import synth.ir.Value;

/** Where an expression is evaluated: in a process, or outside any. */
public interface Execution {
  /** The process whose variables are read and written, if there is one. */
  @Nullable HdlProcess process();

  /** Runs a function, and gives its result. */
  Value call(Symbol.Routine routine, List<Argument> arguments, Evaluator caller, Location location);

  /** Carries out a blocking assignment. */
  void write(Target target, Value value);

  /** The same surroundings without the process, for declarations. */
  Execution outside();
}
