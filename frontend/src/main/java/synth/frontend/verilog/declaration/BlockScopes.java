package synth.frontend.verilog.declaration;

import synth.frontend.verilog.expression.Enumerations;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.scope.Scope;
import synth.frontend.verilog.scope.Symbol;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;

/**
 * The scopes of procedural blocks. Static variables are declared with their scope; automatic ones
 * only when their declaration is executed.
 *
 * @param automatic whether variables are automatic unless they say otherwise
 */
public record BlockScopes(Evaluator evaluator, boolean automatic) {
  /**
   * The scope of a block that stands in the evaluator's scope, which is the same if it needs none.
   */
  public Scope scopeOf(Stmt.Block block) {
    Scope outer = evaluator.scope();
    boolean declares = !block.label().isEmpty();
    for (Stmt statement : block.statements()) {
      declares |= statement instanceof Stmt.Declare;
    }
    return declares
        ? outer.memo(block, Scope.class, () -> fill(outer.child(name(block)), block))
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
                        && !isAutomatic(data));
    return hasSignals ? evaluator.workspace().freshName(evaluator.scope(), "block") : "";
  }

  public boolean isAutomatic(Item.Data data) {
    return automatic || data.lifetime() == Item.Lifetime.AUTOMATIC;
  }

  /** Enters a block's declarations in a scope, and returns that scope. */
  public Scope fill(Scope scope, Stmt.Block block) {
    Evaluator inside = evaluator.outside().in(scope);
    for (Stmt statement : block.statements()) {
      if (!(statement instanceof Stmt.Declare declare)) {
        if (!automatic) {
          new BlockScopes(inside, false).declareNamedBlocks(statement);
        }
      } else if (!(declare.item() instanceof Item.Data data)) {
        new Declarations(inside).declare(declare.item());
      } else if (isAutomatic(data)) {
        new Enumerations(inside).declareMembers(data.type());
      } else {
        new Declarations(inside).declareSignal(data, Item.Data.VARIABLE, false);
      }
    }
    return scope;
  }

  /** Lets hierarchical names reach the outermost named blocks in a statement. */
  public void declareNamedBlocks(Stmt statement) {
    if (statement instanceof Stmt.Block block && !block.label().isEmpty()) {
      if (!evaluator.scope().declares(block.label())) {
        evaluator
            .scope()
            .declare(block.label(), block.location(), () -> new Symbol.Nested(scopeOf(block)));
      }
    } else if (statement.children().stream().noneMatch(Stmt.Declare.class::isInstance)) {
      statement.children().forEach(this::declareNamedBlocks);
    }
  }
}
