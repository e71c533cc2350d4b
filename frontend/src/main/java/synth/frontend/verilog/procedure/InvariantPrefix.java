package synth.frontend.verilog.procedure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Value;

/**
 * The statements at the start of a function that read nothing but constants and its own variables,
 * and so leave the same values in each call. They run once. Functions that work out a whole table
 * and then return one entry, as for a CRC, are called for every entry.
 */
final class InvariantPrefix {
  private final VerilogSymbol.Routine routine;
  private final List<Item.Data> variables = new ArrayList<>();
  private final List<Stmt> steps = new ArrayList<>();
  private int length;
  private boolean worthwhile;
  private @Nullable Map<String, Value> outcome;

  private final Set<String> invariant = new HashSet<>();
  private final Set<String> varying = new HashSet<>();

  InvariantPrefix(VerilogSymbol.Routine routine) {
    this.routine = routine;
    Item.Subroutine syntax = routine.syntax();
    varying.add(syntax.name());
    syntax.arguments().forEach(formal -> varying.add(formal.name()));
    for (Stmt statement : syntax.body().statements()) {
      if (statement instanceof Stmt.Declare declare
          && declare.item() instanceof Item.Data data
          && steps.isEmpty()) {
        variables.add(data);
        Expr initial = data.declarator().value();
        (initial == null || isInvariant(initial, invariant) ? invariant : varying).add(data.name());
      } else if (statement instanceof Stmt.Declare) {
        return;
      } else if (statement instanceof Stmt.Block block
          && block.label().isEmpty()
          && block.statements().stream().noneMatch(Stmt.Declare.class::isInstance)) {
        steps.addAll(block.statements());
      } else {
        steps.add(statement);
      }
    }
    while (length < steps.size() && isInvariant(steps.get(length), invariant)) {
      length++;
    }
    worthwhile =
        steps.stream().limit(length).anyMatch(step -> step.contains(Stmt.Loop.class::isInstance));
  }

  /** Whether there is a loop to save. */
  boolean isWorthwhile() {
    return worthwhile;
  }

  /** Runs the function's whole body. */
  void run(VerilogInterpreter interpreter, StatementFrame where) {
    AutomaticVariables locals = interpreter.locals();
    List<VerilogSymbol> declared = new ArrayList<>();
    Map<String, VerilogSymbol.Variable> temporaries = new HashMap<>();
    for (Item.Data data : variables) {
      VerilogSymbol symbol = locals.declare(data, routine.syntax().body(), where);
      declared.add(symbol);
      if (symbol instanceof VerilogSymbol.Variable variable
          && variable.signal().isTemporary()
          && invariant.contains(data.name())) {
        temporaries.put(data.name(), variable);
      }
    }
    boolean startsAfresh = temporaries.keySet().equals(invariant);
    if (outcome != null && startsAfresh) {
      outcome.forEach((name, value) -> locals.set(requireNonNull(temporaries.get(name)), value));
    } else {
      steps.subList(0, length).forEach(step -> interpreter.run(step, where));
      Map<String, Value> values = new HashMap<>();
      temporaries.forEach((name, variable) -> values.put(name, locals.get(variable)));
      if (startsAfresh
          && interpreter.process().isLive()
          && values.values().stream().allMatch(Value::isConstant)) {
        outcome = values;
      }
    }
    steps.subList(length, steps.size()).forEach(step -> interpreter.run(step, where));
    declared.forEach(locals::release);
  }

  private boolean isInvariant(Stmt statement, Set<String> outer) {
    if (statement instanceof Stmt.Assign assign) {
      return isInvariant(assign.target(), outer) && isInvariant(assign.value(), outer);
    } else if (statement instanceof Stmt.Declare declare) {
      return declare.item() instanceof Item.Data data
          && data.lifetime() == Item.Lifetime.AUTOMATIC
          && (data.declarator().value() == null || isInvariant(data.declarator().value(), outer))
          && outer.add(data.name());
    } else if (statement instanceof Stmt.Evaluate evaluate) {
      return isInvariant(evaluate.expression(), outer);
    }
    Set<String> own = new HashSet<>(outer);
    return (statement instanceof Stmt.Block
            || statement instanceof Stmt.If
            || statement instanceof Stmt.Case
            || statement instanceof Stmt.Loop)
        && statement.tests().stream().allMatch(test -> isInvariant(test, own))
        && statement.children().stream().allMatch(child -> isInvariant(child, own));
  }

  private boolean isInvariant(Expr expression, Set<String> own) {
    if (expression instanceof Expr.Name name) {
      VerilogScope scope = routine.scope();
      return !varying.contains(name.name())
          && name.scope().isEmpty()
          && (own.contains(name.name())
              || (scope.owner(name.name()) != null
                  && scope.lookup(name.name(), name.location(), name.order())
                      instanceof VerilogSymbol.Constant));
    } else if (expression instanceof Expr.Replication replication) {
      return isInvariant(replication.count(), own) && isInvariant(replication.repeated(), own);
    }
    boolean showsAllOperands =
        !(expression instanceof Expr.Call
            || expression instanceof Expr.Update
            || expression instanceof Expr.Pattern
            || expression instanceof Expr.Cast
            || expression instanceof Expr.Streaming
            || expression instanceof Expr.Inside
            || expression instanceof Expr.Interval);
    return showsAllOperands
        && expression.operands().stream().allMatch(operand -> isInvariant(operand, own));
  }
}
