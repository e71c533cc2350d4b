package synth.frontend.verilog.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.process.HdlProcess;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.value.Lvalue;
import synth.ir.Value;

/** Where an expression is evaluated: in a process, or outside any. */
public interface Execution {
  /** The process whose variables are read and written, if there is one. */
  @Nullable HdlProcess process();

  /** Runs a function, and gives its result. */
  Value call(
      VerilogSymbol.Routine routine,
      List<Argument> arguments,
      VerilogEvaluator caller,
      Location location);

  /** Notes that an expression reads a signal. */
  default void noteRead(Signal signal) {}

  /** Carries out a blocking assignment. */
  void write(Lvalue target, Value value);

  /** The same surroundings without the process, for declarations. */
  Execution outside();
}
