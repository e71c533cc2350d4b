package synth.frontend.verilog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Stmt;

/**
 * Rewrites {@code fork MACHINE; @(RESET); join_any disable fork; REST} as a fork whose second
 * branch runs the rest and disables it. The two are the same if the machine never ends, which is
 * checked when it is built.
 */
final class FirstToFinish {
  /** No source can spell this label. */
  private static final String LABEL = " fork";

  private FirstToFinish() {}

  /**
   * The one statement for a fork and what follows its {@code disable fork}, if it has that form.
   */
  static Optional<Stmt> rewrite(Stmt.Block fork, List<Stmt> rest) {
    List<Stmt> branches = new ArrayList<>(fork.statements());
    List<Stmt> watchers = branches.stream().filter(FirstToFinish::waitsOnce).toList();
    if (branches.size() != 2 || watchers.size() != 1) {
      return Optional.empty();
    }
    Stmt watcher = watchers.get(0);
    String label = fork.label().isEmpty() ? LABEL : fork.label();
    List<Stmt> steps = new ArrayList<>(List.of(watcher));
    steps.addAll(rest);
    steps.add(new Stmt.Disable(watcher.location(), new Expr.Name(watcher.location(), "", label)));
    branches.set(
        branches.indexOf(watcher),
        new Stmt.Block(watcher.location(), "", /* parallel= */ false, steps));
    return Optional.of(new Stmt.Block(fork.location(), label, /* parallel= */ true, branches));
  }

  private static boolean waitsOnce(Stmt branch) {
    return branch.contains(Stmt.Await.class::isInstance)
        && !branch.contains(
            step ->
                (step instanceof Stmt.Loop || step instanceof Stmt.Repeat)
                    && step.contains(Stmt.Await.class::isInstance));
  }
}
