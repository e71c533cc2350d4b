package synth.frontend.verilog.expression;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import synth.frontend.verilog.syntax.Expr;

/** Tells whether evaluating an expression may write a variable. */
public final class SideEffects {
  /** Larger expressions are taken to have effects, which keeps long chains of choices linear. */
  private static final int MOST_NODES = 200;

  private SideEffects() {}

  public static boolean in(Expr expression) {
    Deque<Expr> open = new ArrayDeque<>(List.of(expression));
    for (int visited = 0; !open.isEmpty(); visited++) {
      Expr next = open.removeFirst();
      if (next instanceof Expr.Call
          || next instanceof Expr.Update
          || (next instanceof Expr.SystemCall call && !SystemOutputs.of(call).isEmpty())
          || visited > MOST_NODES) {
        return true;
      }
      open.addAll(next.operands());
    }
    return false;
  }
}
