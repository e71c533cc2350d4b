package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.verilog.expression.SideEffects;
import synth.frontend.verilog.expression.VerilogCalls;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.expression.VerilogNameResolver;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;

/**
 * All the statements that running one statement may reach, those of the tasks it calls included.
 */
final class ReachableStatements {
  /** A statement, with the scope of the process or task that it stands in. */
  record Found<T extends Stmt>(T statement, VerilogScope scope) {}

  private final List<Found<Stmt>> found = new ArrayList<>();
  private final Set<Object> entered = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> blockNames = new HashSet<>();
  private final List<Stmt.Assign> assignments = new ArrayList<>();
  private final VerilogEvaluator evaluator;
  private boolean writes;

  ReachableStatements(Stmt statement, VerilogEvaluator evaluator) {
    this.evaluator = evaluator;
    visit(statement, evaluator);
  }

  static String blockName(Stmt.Disable disable) {
    return disable.name() instanceof Expr.Member member
        ? member.name()
        : VerilogNameResolver.spelling(disable.name());
  }

  private void visit(Stmt statement, VerilogEvaluator evaluator) {
    if (statement instanceof Stmt.Assign assign) {
      assignments.add(assign);
      return;
    }
    found.add(new Found<>(statement, evaluator.scope()));
    if (statement instanceof Stmt.Block block) {
      blockNames.add(block.label());
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      enter(evaluate.expression(), evaluator);
    }
    writes |= statement instanceof Stmt.Hold || statement instanceof Stmt.Refused;
    if (statement instanceof Stmt.Assertion assertion && VisibleWrites.in(assertion, evaluator)) {
      visit(assertion.check(), evaluator);
    }
    statement.children().forEach(child -> visit(child, evaluator));
  }

  private void enter(Expr expression, VerilogEvaluator evaluator) {
    if (expression instanceof Expr.SystemCall task) {
      writes |= VisibleWrites.in(task, evaluator);
      return;
    }
    writes = true;
    if (callee(expression instanceof Expr.Call call ? call.callee() : expression, evaluator)
            instanceof VerilogSymbol.Routine routine
        && entered.add(routine.syntax())) {
      blockNames.add(routine.syntax().name());
      visit(routine.syntax().body(), evaluator.in(routine.scope()));
    }
  }

  /** What a called name means; null if it is unknown, which is reported if the call is ever run. */
  static @Nullable VerilogSymbol callee(Expr name, VerilogEvaluator evaluator) {
    try {
      return new VerilogCalls(evaluator).callee(name);
    } catch (InputException unknown) {
      return null;
    }
  }

  <T extends Stmt> List<Found<T>> all(Class<T> kind) {
    return found.stream()
        .filter(one -> kind.isInstance(one.statement))
        .map(one -> new Found<>(kind.cast(one.statement), one.scope))
        .toList();
  }

  boolean has(Class<? extends Stmt> kind) {
    return found.stream().anyMatch(one -> kind.isInstance(one.statement));
  }

  int waitCount() {
    return all(Stmt.Await.class).size() + all(Stmt.WaitUntil.class).size();
  }

  /** Whether anything may be assigned, unlike in a block that only displays or checks. */
  boolean writes() {
    return writes
        || !assignments.isEmpty()
        || found.stream()
            .anyMatch(
                one ->
                    one.statement.tests().stream()
                        .anyMatch(test -> VisibleWrites.in(test, evaluator.in(one.scope))));
  }

  /** Whether a variable of this name may change. Any call of a function may change it. */
  boolean mayWrite(String name) {
    List<Expr> targets = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (Stmt.Assign assign : assignments) {
      targets.add(assign.target());
      values.addAll(List.of(assign.target(), assign.value()));
    }
    for (Found<Stmt> one : found) {
      if (one.statement instanceof Stmt.Evaluate evaluate) {
        targets.addAll(
            evaluate.expression() instanceof Expr.Call call
                ? Argument.values(call.arguments())
                : evaluate.expression().operands());
      }
      values.addAll(one.statement.tests());
    }
    return targets.stream().anyMatch(target -> isPartOf(target, name) || SideEffects.in(target))
        || values.stream().anyMatch(SideEffects::in);
  }

  private static boolean isPartOf(Expr target, String name) {
    if (target instanceof Expr.Index || target instanceof Expr.Slice) {
      return isPartOf(target.operands().get(0), name);
    }
    return target instanceof Expr.Name simple
        ? simple.name().equals(name)
        : (target instanceof Expr.Member member && member.name().equals(name))
            || target.operands().stream().anyMatch(part -> isPartOf(part, name));
  }

  /** Whether anything may end or suspend a loop around the statement. */
  boolean mayLeave() {
    return waitCount() > 0
        || has(Stmt.Break.class)
        || has(Stmt.Return.class)
        || has(Stmt.Disable.class);
  }

  /** The statements that disable a block of some other process. */
  List<Found<Stmt.Disable>> foreignDisables() {
    return all(Stmt.Disable.class).stream()
        .filter(one -> !blockNames.contains(blockName(one.statement)))
        .toList();
  }
}
