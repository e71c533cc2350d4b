package synth.frontend.verilog.declaration;

import synth.frontend.verilog.expression.EnumTypes;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/**
 * The scopes of procedural blocks. Static variables are declared with their scope; automatic ones
 * only when their declaration is executed.
 *
 * @param automatic whether variables are automatic unless they say otherwise
 */
public record BlockScopes(VerilogEvaluator evaluator, boolean automatic) {
  /**
   * The scope of a block that stands in the evaluator's scope, which is the same if it needs none.
   */
  public VerilogScope scopeOf(Stmt.Block block) {
    VerilogScope outer = evaluator.scope();
    boolean declares = !block.label().isEmpty();
    for (Stmt statement : block.statements()) {
      declares |= statement instanceof Stmt.Declare;
    }
    return declares
        ? outer.memo(block, VerilogScope.class, () -> fill(outer.child(name(block)), block))
        : outer;
  }

  private String name(Stmt.Block block) {
    if (!block.label().isEmpty()) {
      return block.label();
    }
    boolean hasSignals =
        block.statements().stream()
            .anyMatch(
                statement ->
                    statement instanceof Stmt.Declare declare
                        && declare.item() instanceof Item.Data data
                        && !isAutomatic(data, evaluator.scope()));
    return hasSignals ? evaluator.workspace().freshName(evaluator.scope(), "block") : "";
  }

  /**
   * A variable that says neither, and is initialised from other variables, can only be meant as
   * automatic.
   */
  private boolean isAutomatic(Item.Data data, VerilogScope scope) {
    Expr initial = data.declarator().value();
    return automatic
        || data.lifetime() == Item.Lifetime.AUTOMATIC
        || (data.lifetime() != Item.Lifetime.STATIC
            && initial != null
            && readsVariable(initial, scope));
  }

  public static boolean readsVariable(Expr expression, VerilogScope scope) {
    if (expression instanceof Expr.Name name) {
      return name.scope().isEmpty()
          && (scope.owner(name.name()) == null
              || scope.lookup(name.name(), name.location()) instanceof VerilogSymbol.Variable);
    } else if (expression instanceof Expr.Call call) {
      return Argument.values(call.arguments()).stream()
          .anyMatch(value -> readsVariable(value, scope));
    }
    return expression.operands().stream().anyMatch(operand -> readsVariable(operand, scope));
  }

  /** Whether a variable of the evaluator's scope was declared with it, as a signal. */
  public boolean isStatic(Item.Data data) {
    return evaluator.scope().memo(data, Boolean.class, () -> false);
  }

  /** Enters a block's declarations in a scope, and returns that scope. */
  public VerilogScope fill(VerilogScope scope, Stmt.Block block) {
    VerilogEvaluator inside = evaluator.outside().in(scope);
    for (Stmt statement : block.statements()) {
      if (!(statement instanceof Stmt.Declare declare)) {
        new BlockScopes(inside, automatic).declareNamedBlocks(statement);
      } else if (!(declare.item() instanceof Item.Data data)) {
        new VerilogDeclarations(inside).declare(declare.item());
      } else if (isAutomatic(data, scope)) {
        warnOfLifetime(data);
        new EnumTypes(inside).declareMembers(data.type());
      } else {
        scope.memo(data, Boolean.class, () -> true);
        new VerilogDeclarations(inside).declareSignal(data, Item.Data.VARIABLE, false);
      }
    }
    return scope;
  }

  private void warnOfLifetime(Item.Data data) {
    if (!automatic && data.lifetime() != Item.Lifetime.AUTOMATIC) {
      evaluator
          .workspace()
          .warn(
              data.location(),
              "static-variable",
              "'"
                  + data.name()
                  + "' is built as automatic, though in simulation it is static and initialised only once");
    }
  }

  /** Lets hierarchical names reach the outermost named blocks in a statement. */
  public void declareNamedBlocks(Stmt statement) {
    if (statement instanceof Stmt.Block block && !block.label().isEmpty()) {
      if (!evaluator.scope().declares(block.label())) {
        evaluator
            .scope()
            .declare(
                block.label(), block.location(), () -> new VerilogSymbol.Nested(scopeOf(block)));
      }
    } else if (statement.children().stream().noneMatch(Stmt.Declare.class::isInstance)) {
      statement.children().forEach(this::declareNamedBlocks);
    }
  }
}
