package synth.frontend.vhdl.tree;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Questions about where control can go in some statements. */
public final class StatementQueries {
  private StatementQueries() {}

  /** Whether they hold a wait, directly or in a procedure that they call. */
  public static boolean waits(List<Statement> statements) {
    return waits(statements, new HashSet<>());
  }

  private static boolean waits(List<Statement> statements, Set<Subprogram> visited) {
    return contains(
        statements,
        statement ->
            statement instanceof Statement.Wait
                || (statement instanceof Statement.Call call
                    && call.call().subprogram().hasBody()
                    && call.call().subprogram().directive("map_to_module") == null
                    && visited.add(call.call().subprogram())
                    && waits(call.call().subprogram().body().statements(), visited)));
  }

  /** Whether an if statement guards nothing but assertions and reports. */
  public static boolean onlyAsserts(Statement.If choice) {
    return !containsWithin(
        choice,
        statement ->
            !(statement instanceof Statement.Assertion || statement instanceof Statement.If));
  }

  public static boolean returns(List<Statement> statements) {
    return contains(statements, Statement.Return.class::isInstance);
  }

  /** Whether they hold a return, an exit or a next. */
  public static boolean jumps(List<Statement> statements) {
    return contains(
        statements,
        statement -> statement instanceof Statement.Return || statement instanceof Statement.Jump);
  }

  private static boolean contains(List<Statement> statements, Predicate<Statement> test) {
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
