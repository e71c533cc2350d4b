package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.process.Case;
import synth.frontend.verilog.expression.Evaluator;
import synth.frontend.verilog.expression.Matching;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Value;

/** The {@code if} and {@code case} statements. */
record Branches(Interpreter interpreter, Surroundings where) {
  private Runnable body(@Nullable Stmt statement) {
    return statement == null ? () -> {} : () -> interpreter.run(statement, where);
  }

  void run(Stmt.If branch) {
    Evaluator evaluator = where.evaluator();
    if (branch.promise().equals(Stmt.Promise.NONE)) {
      int condition = evaluator.truth(branch.condition());
      evaluator.circuit().setLocation(branch.location());
      interpreter.process().branch(condition, body(branch.then()), body(branch.otherwise()));
      return;
    }
    List<Case.Arm> arms = new ArrayList<>();
    Stmt rest = branch;
    while (rest instanceof Stmt.If link
        && (arms.isEmpty() || link.promise().equals(Stmt.Promise.NONE))) {
      int condition = evaluator.truth(link.condition());
      arms.add(
          new Case.Arm(
              Net.isUnknown(condition) ? List.of() : List.of(Value.of(condition)),
              body(link.then())));
      rest = link.otherwise();
    }
    select(Value.of(Net.ONE), arms, rest, branch.promise(), branch.location());
  }

  void run(Stmt.Case statement) {
    Matching.Table table =
        new Matching(where.evaluator())
            .table(
                statement.kind(),
                statement.selector(),
                statement.arms().stream().map(Stmt.Case.Arm::labels).toList());
    List<Case.Arm> arms = new ArrayList<>();
    for (int index = 0; index < statement.arms().size(); index++) {
      arms.add(new Case.Arm(table.arms().get(index), body(statement.arms().get(index).body())));
    }
    select(
        table.selector(), arms, statement.otherwise(), statement.promise(), statement.location());
  }

  private void select(
      Value selector,
      List<Case.Arm> arms,
      @Nullable Stmt otherwise,
      Stmt.Promise promise,
      Location location) {
    where.evaluator().circuit().setLocation(location);
    interpreter
        .process()
        .select(
            new Case(
                selector,
                arms,
                otherwise == null ? null : body(otherwise),
                promise.full(),
                promise.parallel(),
                location));
  }
}
