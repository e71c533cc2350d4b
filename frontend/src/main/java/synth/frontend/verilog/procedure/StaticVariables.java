package synth.frontend.verilog.procedure;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/**
 * Finds the variables of a subroutine that may carry a value from one call to the next, because no
 * assignment to the whole of them is sure to come before each read. It goes by names, and errs on
 * the side of finding too many.
 */
final class StaticVariables {
  private final Set<String> readFirst = new HashSet<>();
  private final Set<String> written = new HashSet<>();

  private final String result;
  private boolean maySkipResult;

  StaticVariables(Item.Subroutine routine) {
    result = routine.name();
    Set<String> set = new HashSet<>();
    visit(routine.body(), set);
    maySkipResult |= !set.contains(result);
  }

  /** Whether a call may end without having assigned all of the result. */
  boolean maySkipResult() {
    return maySkipResult;
  }

  boolean mayCarryValue(String name) {
    return readFirst.contains(name) && written.contains(name);
  }

  /**
   * Adds to {@code set} the names that have a value after the statement, whatever path it takes.
   */
  private void visit(Stmt statement, Set<String> set) {
    statement.tests().forEach(test -> read(test, set));
    if (statement instanceof Stmt.Assign assign) {
      read(assign.value(), set);
      write(assign.target(), set);
    } else if (statement instanceof Stmt.Block block) {
      // A disable may skip the rest of a named block.
      Set<String> inside = block.label().isEmpty() ? set : new HashSet<>(set);
      block.statements().forEach(step -> visit(step, inside));
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      read(evaluate.expression(), set);
    } else if (statement instanceof Stmt.Return jump && jump.value() != null) {
      read(jump.value(), set);
      set.add(result);
    } else if (statement instanceof Stmt.Disable || statement instanceof Stmt.Return) {
      maySkipResult |= !set.contains(result);
    } else if (statement instanceof Stmt.Declare declare
        && declare.item() instanceof Item.Data data
        && data.declarator().value() != null) {
      read(data.declarator().value(), set);
    } else if (statement instanceof Stmt.Assertion assertion) {
      visit(assertion.check(), set);
    } else {
      Set<String> common = null;
      for (Stmt child : statement.children()) {
        Set<String> after = new HashSet<>(set);
        visit(child, after);
        if (common != null) {
          after.retainAll(common);
        }
        common = after;
      }
      if (common != null && takesSomeBranch(statement)) {
        set.addAll(common);
      }
    }
  }

  private static boolean takesSomeBranch(Stmt statement) {
    return (statement instanceof Stmt.If branch && branch.otherwise() != null)
        || (statement instanceof Stmt.Case select && select.otherwise() != null);
  }

  private void write(Expr target, Set<String> set) {
    if (target instanceof Expr.Name name) {
      set.add(name.name());
      written.add(name.name());
    } else if (target instanceof Expr.Concatenation joined) {
      joined.parts().forEach(part -> write(part, set));
    } else {
      List<Expr> operands = target.operands();
      operands.stream().skip(1).forEach(index -> read(index, set));
      operands.stream().limit(1).forEach(base -> write(base, new HashSet<>(set)));
    }
  }

  private void read(Expr expression, Set<String> set) {
    if (expression instanceof Expr.Name name && !set.contains(name.name())) {
      readFirst.add(name.name());
    } else if (expression instanceof Expr.Update update) {
      read(update.value(), set);
      write(update.target(), new HashSet<>(set));
    } else if (expression instanceof Expr.Call call) {
      Argument.values(call.arguments()).forEach(argument -> read(argument, set));
    }
    expression.operands().forEach(operand -> read(operand, set));
  }
}
