package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.frontend.process.Case;
import synth.frontend.verilog.expression.Comparisons;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.annotation.source.StateVector;

/** The {@code if} and {@code case} statements. */
record VerilogBranches(VerilogInterpreter interpreter, StatementFrame where) {
  private Runnable body(@Nullable Stmt statement) {
    return statement == null ? () -> {} : () -> interpreter.run(statement, where);
  }

  void run(Stmt.If branch) {
    VerilogEvaluator evaluator = where.evaluator();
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
    Comparisons.Table table =
        new Comparisons(where.evaluator())
            .table(
                statement.kind(),
                statement.selector(),
                statement.arms().stream().map(Stmt.Case.Arm::labels).toList());
    List<Case.Arm> arms = new ArrayList<>();
    for (int index = 0; index < statement.arms().size(); index++) {
      arms.add(new Case.Arm(table.arms().get(index), body(statement.arms().get(index).body())));
    }
    nameLabels(statement, table);
    boolean asTree =
        statement.promise().equals(new Stmt.Promise(false, false, true))
            && table.arms().stream().flatMap(List::stream).allMatch(Value::isConstant);
    if (asTree) {
      tree(
          table.selector(),
          table.selector().width(),
          arms.stream().filter(arm -> !arm.labels().isEmpty()).toList(),
          statement);
    } else if (freesOtherValues(statement.promise())
        && statement.otherwise() == null
        && listsEveryMember(statement, table)) {
      interpreter
          .process()
          .selectExhaustive(
              new Case(
                  table.selector(),
                  arms,
                  null,
                  false,
                  statement.promise().parallel(),
                  statement.location()));
    } else {
      select(
          table.selector(), arms, statement.otherwise(), statement.promise(), statement.location());
    }
  }

  private void nameLabels(Stmt.Case statement, Comparisons.Table table) {
    List<StateVector.State> named = new ArrayList<>();
    for (int index = 0; index < statement.arms().size(); index++) {
      List<Expr> labels = statement.arms().get(index).labels();
      List<Value> codes = table.arms().get(index);
      for (int label = 0; labels.size() == codes.size() && label < labels.size(); label++) {
        if (labels.get(label) instanceof Expr.Name name) {
          named.add(new StateVector.State(name.name(), codes.get(label)));
        }
      }
    }
    interpreter.process().nameLabels(table.selector(), named);
  }

  /** Whether the selector is an enumeration, and each of its members is a label. */
  private boolean listsEveryMember(Stmt.Case statement, Comparisons.Table table) {
    if (statement.selector() instanceof Expr.TypeLiteral
        || !(where.evaluator().bind(statement.selector()).type()
            instanceof VerilogType.Enumeration type)) {
      return false;
    }
    Set<Value> labels = table.arms().stream().flatMap(List::stream).collect(Collectors.toSet());
    return type.members().stream().allMatch(member -> labels.contains(member.code()));
  }

  /**
   * Builds a case as two-way choices on the selector's {@code open} low bits, the highest first.
   */
  private void tree(Value selector, int open, List<Case.Arm> arms, Stmt.Case statement) {
    interpreter.workspace().module().steps().turn(statement.location());
    int bit = open - 1;
    if (arms.isEmpty()
        || arms.get(0).labels().stream()
            .anyMatch(label -> !label.slice(0, open).any(Net::isKnown))) {
      (arms.isEmpty() ? body(statement.otherwise()) : arms.get(0).body()).run();
    } else {
      interpreter
          .process()
          .branch(
              selector.get(bit),
              () -> tree(selector, bit, without(arms, bit, Net.ZERO), statement),
              () -> tree(selector, bit, without(arms, bit, Net.ONE), statement));
    }
  }

  /** The arms without the labels that have this value at a bit. */
  private static List<Case.Arm> without(List<Case.Arm> arms, int bit, int value) {
    return arms.stream()
        .map(
            arm ->
                new Case.Arm(
                    arm.labels().stream().filter(label -> label.get(bit) != value).toList(),
                    arm.body()))
        .filter(arm -> !arm.labels().isEmpty())
        .toList();
  }

  private boolean freesOtherValues(Stmt.Promise promise) {
    return promise.full()
        && !(interpreter.role() == VerilogInterpreter.Role.CLOCKED
            && interpreter.workspace().module().allowances().holdsInFullCases());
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
                freesOtherValues(promise),
                promise.parallel(),
                location));
  }
}
