package synth.frontend.verilog.procedure;

import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import synth.frontend.verilog.expression.SystemOutputs;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/**
 * Tells whether code that is mostly there to check or display, and is otherwise ignored, may assign
 * a variable that outlives it.
 */
final class VisibleWrites {
  private final Set<Item.Subroutine> entered = Collections.newSetFromMap(new IdentityHashMap<>());

  private VisibleWrites() {}

  static boolean in(Stmt statement, VerilogEvaluator evaluator) {
    return new VisibleWrites().writes(statement, evaluator, Set.of());
  }

  static boolean in(Expr expression, VerilogEvaluator evaluator) {
    return new VisibleWrites().writes(expression, evaluator, Set.of());
  }

  private boolean writes(Stmt statement, VerilogEvaluator evaluator, Set<String> outerLocals) {
    if (statement instanceof Stmt.Assign assign) {
      return outlives(assign.target(), outerLocals)
          || writes(assign.value(), evaluator, outerLocals);
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      Expr call = evaluate.expression();
      return writes(
          call instanceof Expr.Name ? new Expr.Call(call.location(), call, List.of()) : call,
          evaluator,
          outerLocals);
    } else if (statement instanceof Stmt.Return jump) {
      return entered.isEmpty()
          || (jump.value() != null && writes(jump.value(), evaluator, outerLocals));
    } else if (statement instanceof Stmt.Assertion assertion) {
      return writes(assertion.check(), evaluator, outerLocals);
    } else if (statement instanceof Stmt.Disable || statement instanceof Stmt.Break) {
      // A jump out of the code decides which assignments run after it.
      return entered.isEmpty();
    }
    Set<String> locals = new HashSet<>(outerLocals);
    for (Stmt child : statement.children()) {
      if (child instanceof Stmt.Declare declare && declare.item() instanceof Item.Data data) {
        locals.add(data.name());
      }
    }
    return statement instanceof Stmt.Hold
        || statement.tests().stream().anyMatch(test -> writes(test, evaluator, locals))
        || statement.children().stream().anyMatch(child -> writes(child, evaluator, locals));
  }

  private boolean writes(Expr expression, VerilogEvaluator evaluator, Set<String> locals) {
    if (expression instanceof Expr.Update update) {
      return outlives(update.target(), locals);
    } else if (expression instanceof Expr.Call call) {
      return calls(call, evaluator, locals)
          || Argument.values(call.arguments()).stream()
              .anyMatch(value -> writes(value, evaluator, locals));
    }
    return (expression instanceof Expr.SystemCall call
            && SystemOutputs.of(call).stream().anyMatch(output -> outlives(output, locals)))
        || expression.operands().stream().anyMatch(operand -> writes(operand, evaluator, locals));
  }

  private boolean calls(Expr.Call call, VerilogEvaluator evaluator, Set<String> locals) {
    if (!(ReachableStatements.callee(call.callee(), evaluator)
            instanceof VerilogSymbol.Routine routine)
        || !entered.add(routine.syntax())) {
      return false;
    }
    Item.Subroutine syntax = routine.syntax();
    Set<String> own = new HashSet<>(Set.of(syntax.name()));
    syntax.arguments().forEach(formal -> own.add(formal.name()));
    boolean writes =
        (syntax.arguments().stream().anyMatch(formal -> formal.direction() != Item.Direction.INPUT)
                && Argument.values(call.arguments()).stream()
                    .anyMatch(actual -> outlives(actual, locals)))
            || writes(syntax.body(), evaluator.in(routine.scope()), own);
    entered.remove(syntax);
    return writes;
  }

  private static boolean outlives(Expr target, Set<String> locals) {
    return !locals.contains(VerilogNameResolver.spelling(target).split("\\.")[0]);
  }
}
