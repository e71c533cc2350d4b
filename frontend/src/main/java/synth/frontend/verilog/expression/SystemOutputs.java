package synth.frontend.verilog.expression;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;

/** The arguments that system tasks and functions write. */
public final class SystemOutputs {
  /** The standard tasks without outputs, and simulators' own for waveforms. */
  private static final String READERS =
      "\\$(f?(display|write|strobe|monitor)|dump|fsdb|vcd|shm|record|assert|info|warning|finish|stop|exit"
          + "|fclose|fflush|fseek|rewind|ungetc|timeformat|printtimescale|sdf_annotate|system|show).*";

  private SystemOutputs() {}

  public static List<Expr> of(Expr.SystemCall call) {
    List<Expr> arguments = call.arguments();
    IntPredicate isOutput =
        switch (call.name()) {
          case "$cast",
              "$fgets",
              "$fread",
              "$sformat",
              "$swrite",
              "$swriteb",
              "$swriteh",
              "$swriteo",
              "$random",
              "$urandom",
              "$deposit" ->
              index -> index == 0;
          case "$ferror", "$readmemb", "$readmemh", "$q_full" -> index -> index == 1;
          case "$sreadmemb", "$sreadmemh" -> index -> index == 0;
          case "$fscanf", "$sscanf", "$q_exam" -> index -> index >= 2;
          case "$q_remove", "$countdrivers" -> index -> index >= 1;
          case "$q_initialize", "$q_add" -> index -> index == 3;
          default ->
              index ->
                  call.name().startsWith("$dist_") ? index == 0 : index == 2 && isLogicArray(call);
        };
    return IntStream.range(0, arguments.size()).filter(isOutput).mapToObj(arguments::get).toList();
  }

  /** Whether it is one of the tasks that model a programmable logic array. */
  public static boolean isLogicArray(Expr.SystemCall call) {
    return call.name().matches("\\$a?sync\\$n?(and|or)\\$(array|plane)");
  }

  /**
   * Gives the outputs of a call that only a simulator can carry out values that no logic may read.
   */
  public static void invalidate(Expr.SystemCall call, VerilogEvaluator evaluator) {
    invalidate(call, of(call), evaluator);
  }

  /**
   * The same for all the variables among the arguments, unless the task is known to only read them.
   */
  public static void invalidateIfForeign(Expr.SystemCall call, VerilogEvaluator evaluator) {
    if (of(call).isEmpty() && !call.name().matches(READERS)) {
      invalidate(
          call,
          call.arguments().stream()
              .filter(
                  argument ->
                      argument instanceof Expr.Name name
                          && evaluator.scope().owner(name.name()) != null
                          && evaluator.symbol(name) instanceof VerilogSymbol.Variable variable
                          && variable.kind() == VerilogSymbol.Variable.Kind.VARIABLE)
              .toList(),
          evaluator);
    }
  }

  private static void invalidate(
      Expr.SystemCall call, List<Expr> outputs, VerilogEvaluator evaluator) {
    if (evaluator.execution().process() == null) {
      return;
    }
    for (Expr output : outputs) {
      VerilogSymbol symbol = evaluator.symbol(output);
      if (symbol == null
          ? VerilogReferences.isReference(output) || output instanceof Expr.Concatenation
          : symbol instanceof VerilogSymbol.Variable) {
        Lvalue target = evaluator.target(output);
        evaluator
            .execution()
            .write(
                target,
                evaluator
                    .workspace()
                    .unbuildable(
                        target.type().width(),
                        call.location(),
                        "what '" + call.name() + "' writes to '" + target.name() + "'"));
      }
    }
  }
}
