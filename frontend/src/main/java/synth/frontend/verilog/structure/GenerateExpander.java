package synth.frontend.verilog.structure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.frontend.verilog.expression.Comparisons;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.BuiltinTypes;
import synth.frontend.verilog.scope.VerilogScope;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Expands the generate constructs of one scope, numbering them for the blocks that have no name.
 */
final class GenerateExpander {
  private final InstanceBody body;
  private final VerilogEvaluator evaluator;
  private int constructs;

  GenerateExpander(InstanceBody body, VerilogEvaluator evaluator) {
    this.body = body;
    this.evaluator = evaluator;
  }

  void expand(Item construct) {
    constructs++;
    if (construct instanceof Item.Loop loop) {
      loop(loop);
      return;
    }
    Item.Block chosen = choose(construct);
    if (chosen != null) {
      String name = name(chosen);
      VerilogScope scope = evaluator.scope().child(name);
      evaluator.scope().declare(name, chosen.location(), () -> new VerilogSymbol.Nested(scope));
      body.addBlock(chosen, evaluator.in(scope));
    }
  }

  private String name(Item.Block block) {
    String digits = Integer.toString(constructs);
    while (evaluator.scope().declares("genblk" + digits)) {
      digits = "0" + digits;
    }
    return block.label().isEmpty() ? "genblk" + digits : block.label();
  }

  /** The block that is taken. A branch that is just another choice makes no scope of its own. */
  private Item.@Nullable Block choose(Item construct) {
    Item.Block chosen;
    if (construct instanceof Item.If branch) {
      chosen = holds(branch.condition(), evaluator) ? branch.then() : branch.otherwise();
    } else if (construct instanceof Item.Case select) {
      chosen = choose(select);
    } else {
      return (Item.Block) construct;
    }
    Item only =
        chosen != null && chosen.bare() && chosen.items().size() == 1
            ? chosen.items().get(0)
            : null;
    return only instanceof Item.If || only instanceof Item.Case ? choose(only) : chosen;
  }

  private Item.@Nullable Block choose(Item.Case select) {
    Comparisons.Table table =
        new Comparisons(evaluator)
            .table(
                Stmt.Case.Kind.PLAIN,
                select.selector(),
                select.arms().stream().map(Item.Case.Arm::labels).toList());
    Value selector = evaluator.requireConstant(table.selector(), select.selector());
    for (int arm = 0; arm < table.arms().size(); arm++) {
      for (Value label : table.arms().get(arm)) {
        if (evaluator
            .requireConstant(label, select.arms().get(arm).labels().get(0))
            .map(net -> net == Net.X ? Net.ZERO : net)
            .equals(selector)) {
          return select.arms().get(arm).body();
        }
      }
    }
    return select.otherwise();
  }

  private static boolean holds(Expr condition, VerilogEvaluator where) {
    return where.requireConstant(Value.of(where.truth(condition)), condition).get(0) == Net.ONE;
  }

  private void loop(Item.Loop loop) {
    String name = name(loop.body());
    Map<Integer, VerilogSymbol> turns = new LinkedHashMap<>();
    evaluator.scope().declare(name, loop.location(), () -> new VerilogSymbol.Series(turns));
    // All turns get their names before any is filled, so that a loop without end is refused early.
    List<VerilogEvaluator> blocks = new ArrayList<>();
    for (int index = value(loop.first(), evaluator); ; ) {
      VerilogEvaluator inside = evaluator.in(evaluator.scope().child(name + "[" + index + "]"));
      inside
          .scope()
          .bind(
              loop.variable(),
              new VerilogSymbol.Constant(
                  BuiltinTypes.INTEGER, Value.constant(index, Integer.SIZE)));
      if (!holds(loop.condition(), inside)) {
        break;
      } else if (turns.put(index, new VerilogSymbol.Nested(inside.scope())) != null) {
        throw new InputException(
            loop.location(),
            "endless-loop",
            "'" + loop.variable() + "' comes back to " + index + ", so this loop never ends");
      }
      blocks.add(inside);
      evaluator.workspace().module().limits().checkIterations(blocks.size(), loop.location());
      evaluator.workspace().module().steps().block(loop.location());
      index = value(loop.next(), inside);
    }
    blocks.forEach(inside -> body.addBlock(loop.body(), inside));
  }

  private static int value(Expr expression, VerilogEvaluator where) {
    Value value = where.assigned(expression, BuiltinTypes.INTEGER);
    if (!value.isKnown()) {
      throw new InputException(
          expression.location(), "not-constant", "a genvar needs a constant without x or z");
    }
    return value.toBigInteger(true).intValue();
  }
}
