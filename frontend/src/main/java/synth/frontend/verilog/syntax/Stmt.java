package synth.frontend.verilog.syntax;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** A procedural statement. */
public sealed interface Stmt {
  Location location();

  /** A statement that does nothing. */
  static Stmt empty(Location location) {
    return new Block(location, "", false, List.of());
  }

  /** A sequential or parallel block, named unless {@code label} is empty. */
  record Block(Location location, String label, boolean parallel, List<Stmt> statements)
      implements Stmt {}

  /** A declaration in a block or subroutine. */
  record Declare(Item item) implements Stmt {
    @Override
    public Location location() {
      return item.location();
    }
  }

  /**
   * A blocking or, if {@code deferred}, a non-blocking assignment.
   *
   * @param delayed whether a delay stands before its value
   */
  record Assign(Location location, Expr target, Expr value, boolean deferred, boolean delayed)
      implements Stmt {
    public Assign(Location location, Expr target, Expr value, boolean deferred) {
      this(location, target, value, deferred, false);
    }

    public Assign withDelay() {
      return new Assign(location, target, value, deferred, true);
    }
  }

  /** A call or another expression evaluated for its effect. */
  record Evaluate(Location location, Expr expression) implements Stmt {}

  /** What a keyword or directive promises about the branches of an {@code if} or {@code case}. */
  record Promise(boolean full, boolean parallel, boolean asMultiplexer) {
    public static final Promise NONE = new Promise(false, false, false);
  }

  /** A two-way branch. A promise covers the chain of {@code else if} that follows. */
  record If(Location location, Promise promise, Expr condition, Stmt then, @Nullable Stmt otherwise)
      implements Stmt {}

  /** A case statement, with its default branch apart. */
  record Case(
      Location location,
      Kind kind,
      Promise promise,
      Expr selector,
      List<Arm> arms,
      @Nullable Stmt otherwise)
      implements Stmt {
    /** Which bits are wildcards: none, z, x and z, or x and z of the labels alone. */
    public enum Kind {
      PLAIN,
      CASEZ,
      CASEX,
      INSIDE
    }

    /** One branch. */
    public record Arm(List<Expr> labels, Stmt body) {}
  }

  /** A {@code for}, {@code while}, {@code do} or, with no condition, a {@code forever} loop. */
  record Loop(
      Location location, @Nullable Expr condition, boolean testsFirst, Stmt body, List<Stmt> steps)
      implements Stmt {}

  /** A loop that runs a given number of times. */
  record Repeat(Location location, Expr count, Stmt body) implements Stmt {}

  /** A loop over an array's dimensions. A dimension that is skipped has an empty variable name. */
  record Foreach(Location location, Expr array, List<String> variables, Stmt body)
      implements Stmt {}

  /** One entry of an event list, which counts only while {@code guard} holds. */
  record Event(Edge edge, Expr signal, @Nullable Expr guard) {
    /** The change that is awaited. */
    public enum Edge {
      LEVEL,
      RISING,
      FALLING,
      BOTH
    }
  }

  /** An event control. No events stand for {@code @*}. */
  record Await(Location location, List<Event> events, Stmt body) implements Stmt {}

  /** A level-sensitive {@code wait}. */
  record WaitUntil(Location location, Expr condition, Stmt body) implements Stmt {}

  /** A statement after a delay. */
  record Delayed(Location location, Stmt body) implements Stmt {}

  /** Leaves a named block or a task. */
  record Disable(Location location, Expr name) implements Stmt {}

  /** Leaves a loop or, if it {@code continues}, only the present turn. */
  record Break(Location location, boolean continues) implements Stmt {}

  /** Leaves a subroutine. */
  record Return(Location location, @Nullable Expr value) implements Stmt {}

  /** A procedural {@code assign} or, with no value, a {@code deassign}. */
  record Hold(Location location, Expr target, @Nullable Expr value) implements Stmt {}

  /** An assertion, which is an {@code if} where it assigns anything, and is otherwise ignored. */
  record Assertion(Location location, If check) implements Stmt {
    /** Whether its actions are at most system tasks. */
    public boolean onlyReports() {
      return !check.contains(
          action ->
              action instanceof Assign
                  || (action instanceof Evaluate call
                      && !(call.expression() instanceof Expr.SystemCall)));
    }
  }

  /** Something without a hardware meaning, which is refused if it is ever elaborated. */
  record Refused(Location location, String what) implements Stmt {}

  /** The statements directly inside this one. */
  default List<Stmt> children() {
    if (this instanceof Block block) {
      return block.statements();
    } else if (this instanceof If branch) {
      Stmt otherwise = branch.otherwise();
      return otherwise == null ? List.of(branch.then()) : List.of(branch.then(), otherwise);
    } else if (this instanceof Case select) {
      return Stream.concat(
              select.arms().stream().map(Case.Arm::body), Stream.ofNullable(select.otherwise()))
          .toList();
    } else if (this instanceof Loop loop) {
      return Stream.concat(Stream.of(loop.body()), loop.steps().stream()).toList();
    } else if (this instanceof Repeat repeat) {
      return List.of(repeat.body());
    } else if (this instanceof Foreach foreach) {
      return List.of(foreach.body());
    } else if (this instanceof Await await) {
      return List.of(await.body());
    } else if (this instanceof WaitUntil wait) {
      return List.of(wait.body());
    }
    return this instanceof Delayed delayed ? List.of(delayed.body()) : List.of();
  }

  /** The expressions by which this statement itself decides what runs. */
  default List<Expr> tests() {
    if (this instanceof If branch) {
      return List.of(branch.condition());
    } else if (this instanceof Case select) {
      return Stream.concat(
              Stream.of(select.selector()),
              select.arms().stream().flatMap(arm -> arm.labels().stream()))
          .toList();
    } else if (this instanceof Loop loop) {
      return Stream.ofNullable(loop.condition()).toList();
    }
    return this instanceof Repeat repeat ? List.of(repeat.count()) : List.of();
  }

  /** Whether this statement or any inside it passes a test. */
  default boolean contains(Predicate<Stmt> test) {
    if (test.test(this)) {
      return true;
    }
    for (Stmt child : children()) {
      if (child.contains(test)) {
        return true;
      }
    }
    return false;
  }
}
