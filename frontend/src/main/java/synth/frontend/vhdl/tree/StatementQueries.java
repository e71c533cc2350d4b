package synth.frontend.vhdl.tree;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

  /** The conditions, selectors and assigned values in a statement. */
  public static List<Expression> expressions(Statement whole) {
    List<Expression> found = new ArrayList<>();
    contains(
        List.of(whole),
        statement -> {
          if (statement instanceof Statement.If choice) {
            choice.branches().forEach(branch -> found.add(branch.condition()));
          } else if (statement instanceof Statement.Case choice) {
            found.add(choice.selector());
          } else if (statement instanceof Statement.Assignment assignment) {
            found.add(assignment.value());
          }
          return false;
        });
    return found;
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
    return !(statement instanceof Statement.Assignment)
        && bodies(statement).anyMatch(body -> contains(body, test));
  }

  /** All sequences of statements within a statement, at any depth. */
  public static List<List<Statement>> sequences(Statement statement) {
    return bodies(statement)
        .flatMap(
            body ->
                Stream.concat(
                    Stream.of(body), body.stream().flatMap(inner -> sequences(inner).stream())))
        .toList();
  }

  private static Stream<List<Statement>> bodies(Statement statement) {
    if (statement instanceof Statement.If choice) {
      return Stream.concat(
          choice.branches().stream().map(Statement.Branch::body), Stream.of(choice.otherwise()));
    } else if (statement instanceof Statement.Case choice) {
      return choice.alternatives().stream().map(Statement.Alternative::body);
    } else if (statement instanceof Statement.For loop) {
      return Stream.of(loop.body());
    }
    return statement instanceof Statement.While loop ? Stream.of(loop.body()) : Stream.empty();
  }
}
