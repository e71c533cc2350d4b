package synth.frontend.vhdl.execute;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import synth.frontend.vhdl.tree.Statement;
import synth.frontend.vhdl.tree.Subprogram;

/** Questions about where control can go in some statements. */
final class Flow {
  private Flow() {}

  /** Whether they hold a wait, directly or in a procedure that they call. */
  static boolean waits(List<Statement> statements) {
    return waits(statements, new HashSet<>());
  }

  private static boolean waits(List<Statement> statements, Set<Subprogram> visited) {
    return contains(
        statements,
        statement ->
            statement instanceof Statement.Wait
                || (statement instanceof Statement.Call call
                    && call.call().subprogram().hasBody()
                    && !SubprogramDirectives.replaceBody(call.call().subprogram())
                    && visited.add(call.call().subprogram())
                    && waits(call.call().subprogram().body().statements(), visited)));
  }

  /** Whether an if statement guards nothing but assertions and reports. */
  static boolean onlyAsserts(Statement.If choice) {
    return !containsWithin(
        choice,
        statement ->
            !(statement instanceof Statement.Assertion || statement instanceof Statement.If));
  }

  static boolean returns(List<Statement> statements) {
    return contains(statements, Statement.Return.class::isInstance);
  }

  /** Whether they hold a return, an exit or a next. */
  static boolean jumps(List<Statement> statements) {
    return contains(
        statements,
        statement -> statement instanceof Statement.Return || statement instanceof Statement.Jump);
  }

  static boolean contains(List<Statement> statements, Predicate<Statement> test) {
    for (Statement statement : statements) {
      if (test.test(statement) || containsWithin(statement, test)) {
        return true;
      }
    }
    return false;
  }

  private static boolean containsWithin(Statement statement, Predicate<Statement> test) {
    if (statement instanceof Statement.If choice) {
      return choice.branches().stream().anyMatch(branch -> contains(branch.body(), test))
          || contains(choice.otherwise(), test);
    } else if (statement instanceof Statement.Case choice) {
      return choice.alternatives().stream()
          .anyMatch(alternative -> contains(alternative.body(), test));
    } else if (statement instanceof Statement.For loop) {
      return contains(loop.body(), test);
    }
    return statement instanceof Statement.While loop && contains(loop.body(), test);
  }
}
