package synth.frontend.verilog.procedure;

import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;

/**
 * Checks the immediate assertions by which a module or a constant function guards its parameters.
 */
final class StaticAssertions {
  private StaticAssertions() {}

  /** Warns if an assertion that runs at the start fails whatever the signals are. */
  static void check(Stmt.Assertion assertion, VerilogEvaluator evaluator) {
    Expr condition = assertion.check().condition();
    if (readsNoSignal(condition, evaluator) && evaluator.truth(condition) == Net.ZERO) {
      evaluator
          .workspace()
          .warn(
              assertion.location(),
              "source-message",
              "simulation would start with the failure of this assertion");
    }
  }

  private static boolean readsNoSignal(Expr expression, VerilogEvaluator evaluator) {
    if (expression instanceof Expr.Name name) {
      VerilogSymbol symbol =
          name.scope().isEmpty() && evaluator.scope().owner(name.name()) != null
              ? evaluator.symbol(name)
              : null;
      return symbol instanceof VerilogSymbol.Constant
          || (symbol instanceof VerilogSymbol.Variable local && local.signal().isTemporary());
    }
    boolean isOperator =
        expression instanceof Expr.Unary
            || expression instanceof Expr.Binary
            || expression instanceof Expr.Conditional
            || expression instanceof Expr.Inside
            || (expression instanceof Expr.SystemCall call
                && call.name().matches("\\$(clog2|countones|onehot0?)"));
    return expression instanceof Expr.Literal
        || expression instanceof Expr.Text
        || (isOperator
            && expression.operands().stream().allMatch(part -> readsNoSignal(part, evaluator)));
  }
}
