package synth.frontend.verilog.procedure;

import java.util.List;
import java.util.Optional;
import synth.frontend.verilog.syntax.Stmt;

/**
 * The reset that an implicit state machine has as a {@code fork}: one branch is the machine, and
 * the other waits for the reset's edge and disables it.
 */
record ForkedReset(Stmt.Block fork, Stmt machine, Stmt watcher) {
  /** The fork of this form in which the body of an always block ends. */
  static Optional<ForkedReset> in(Stmt body) {
    if (!(body instanceof Stmt.Block block) || block.statements().isEmpty()) {
      return Optional.empty();
    }
    List<Stmt> steps = block.statements();
    if (!block.parallel()) {
      return in(steps.get(steps.size() - 1));
    }
    for (int index = 0; steps.size() == 2 && index < 2; index++) {
      Stmt machine = steps.get(1 - index);
      if (isWatcher(steps.get(index)) && machine.contains(Stmt.Await.class::isInstance)) {
        return Optional.of(new ForkedReset(block, machine, steps.get(index)));
      }
    }
    return Optional.empty();
  }

  private static boolean isWatcher(Stmt branch) {
    return last(branch) instanceof Stmt.Disable && waits(branch) == 1;
  }

  private static int waits(Stmt statement) {
    return (statement instanceof Stmt.Await ? 1 : 0)
        + statement.children().stream().mapToInt(ForkedReset::waits).sum();
  }

  private static Stmt last(Stmt statement) {
    List<Stmt> children = statement.children();
    boolean runsInOrder = statement instanceof Stmt.Block || statement instanceof Stmt.Await;
    return runsInOrder && !children.isEmpty() ? last(children.get(children.size() - 1)) : statement;
  }

  /** The name of the block that the watcher disables. */
  String disabled() {
    return ReachableStatements.blockName((Stmt.Disable) last(watcher));
  }
}
