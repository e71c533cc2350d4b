package synth.frontend.vhdl.procedure;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.ExpressionQueries;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.StatementQueries;
import synth.frontend.vhdl.tree.Subprogram;
import synth.ir.Net;

/**
 * Waits for a clock edge or a reset, such as {@code wait until rising_edge(clk) or rst = '1'}. If
 * each of a process's waits is one, and is followed by leaving the process's one loop on the same
 * condition, the reset restarts the process at once.
 */
record ResetWaits(VhdlInterpreter in) {
  /** The two operands of such a condition. */
  record EdgeOrReset(Expression edge, Expression reset) {
    static @Nullable EdgeOrReset of(@Nullable Expression condition) {
      if (!(condition instanceof Expression.Call call)
          || call.subprogram().family() != Subprogram.Family.PREDEFINED
          || !BuiltInFunctions.name(call).equals("or")
          || call.arguments().size() != 2) {
        return null;
      }
      Expression left = call.arguments().get(0).parts().get(0).actual();
      Expression right = call.arguments().get(1).parts().get(0).actual();
      if (hasEdge(left) == hasEdge(right)) {
        return null;
      }
      return hasEdge(left) ? new EdgeOrReset(left, right) : new EdgeOrReset(right, left);
    }

    private static boolean hasEdge(Expression operand) {
      return ExpressionQueries.clocks(operand).findAny().isPresent();
    }
  }

  /** The net that restarts a process, or the constant 0 if its statements have another form. */
  int reset(List<Statement> statements) {
    if (statements.size() != 1
        || !(statements.get(0) instanceof Statement.While loop)
        || loop.condition() != null) {
      return Net.ZERO;
    }
    IntSet resets = new IntOpenHashSet();
    for (List<Statement> sequence : StatementQueries.sequences(loop)) {
      for (int at = 0; at < sequence.size(); at++) {
        if (sequence.get(at) instanceof Statement.Wait wait) {
          EdgeOrReset parts = EdgeOrReset.of(wait.condition());
          Expression exit =
              at + 1 < sequence.size() ? exitCondition(sequence.get(at + 1), loop) : null;
          if (parts == null || exit == null || !wait.signals().isEmpty()) {
            return Net.ZERO;
          }
          resets.add(in.evaluate(parts.reset()).net());
          resets.add(in.evaluate(exit).net());
        } else if (sequence.get(at) instanceof Statement.Call call
            && StatementQueries.waits(List.of(call))) {
          return Net.ZERO;
        }
      }
    }
    return resets.size() == 1 ? resets.iterator().nextInt() : Net.ZERO;
  }

  private static @Nullable Expression exitCondition(Statement statement, Statement.While loop) {
    return statement instanceof Statement.If test
            && !test.branches().isEmpty()
            && test.branches().get(0).body().size() == 1
            && test.branches().get(0).body().get(0) instanceof Statement.Jump jump
            && jump.loop() == loop.label()
        ? test.branches().get(0).condition()
        : null;
  }
}
