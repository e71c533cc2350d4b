package synth.frontend.vhdl.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;

/** A sequential statement. Conditional and selected assignments are if and case statements here. */
public sealed interface Statement {
  Location location();

  /** An assignment to a signal or a variable, or to an aggregate of them. */
  record Assignment(Expression target, Expression value, boolean isDelayed, Location location)
      implements Statement {}

  /** A null transaction: the driver of a guarded signal lets go. */
  record Disconnection(Expression target, Location location) implements Statement {}

  /** An if statement; the first branch whose condition holds is taken. */
  record If(List<Branch> branches, List<Statement> otherwise, Location location)
      implements Statement {}

  /** A condition and what it guards. */
  record Branch(Expression condition, List<Statement> body) {}

  /** A case statement; if {@code matching}, a '-' in a choice matches anything. */
  record Case(
      Expression selector, boolean matching, List<Alternative> alternatives, Location location)
      implements Statement {}

  /** Some choices and what they select. */
  record Alternative(List<Choice> choices, List<Statement> body, Location location) {}

  /** A loop over a range. */
  record For(
      Declaration.Label label,
      DataObject parameter,
      RangeExpression range,
      List<Statement> body,
      Location location)
      implements Statement {}

  /** A loop that runs while a condition holds, or without one until it is left. */
  record While(
      Declaration.Label label,
      @Nullable Expression condition,
      List<Statement> body,
      Location location)
      implements Statement {}

  /** An unconditional exit or next. */
  record Jump(Declaration.Label loop, boolean exits, Location location) implements Statement {}

  /** A return from a function, or without a value from a procedure. */
  record Return(@Nullable Expression value, Location location) implements Statement {}

  /** A wait for an event on one of some signals, at which a condition holds. */
  record Wait(
      List<Expression> signals, @Nullable Expression condition, boolean timed, Location location)
      implements Statement {}

  /** An assertion, or without a condition a report. */
  record Assertion(
      @Nullable Expression condition,
      @Nullable Expression message,
      Expression severity,
      Location location)
      implements Statement {}

  /** A procedure call. */
  record Call(Expression.Call call) implements Statement {
    @Override
    public Location location() {
      return call.location();
    }
  }
}
