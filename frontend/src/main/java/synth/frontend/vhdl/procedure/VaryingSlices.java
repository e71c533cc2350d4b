package synth.frontend.vhdl.procedure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.process.Case;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.ExpressionQueries;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.IntegerArithmetic;
import synth.frontend.vhdl.value.IntegerOperand;
import synth.ir.Value;

/**
 * Slices whose bounds signals decide. Most are a shifter, and their own bounds do not matter. Where
 * the length varies, or the result depends on the bounds, the statement is built once for each
 * value that a bound can take, as a case statement over it would be.
 */
final class VaryingSlices {
  /** A bound, and the values of it for which the slice is legal. */
  record Bound(IntegerOperand number, long low, long high) {}

  private record Assumption(IntegerOperand number, long value) {}

  private final ProcessContext run;
  private final Deque<Assumption> assumptions = new ArrayDeque<>();

  /** The latest refusal that a split over {@link #varying} would lift. */
  private @Nullable InputException refusal;

  /** The bound of the latest slice that was not constant. */
  private @Nullable Bound varying;

  private int displacement;

  VaryingSlices(ProcessContext run) {
    this.run = run;
  }

  /** A bound's value in the case that is being built, if that decides it. */
  IntegerOperand assumed(IntegerOperand bound) {
    IntegerArithmetic numbers = run.context.numbers();
    for (Assumption known : bound.isKnown() ? List.<Assumption>of() : assumptions) {
      OptionalLong along = numbers.distance(known.number(), bound);
      if (along.isPresent()) {
        return IntegerOperand.of(along.getAsLong() + known.value());
      }
      OptionalLong against = numbers.distance(numbers.negate(known.number()), bound);
      if (against.isPresent()) {
        return IntegerOperand.of(against.getAsLong() - known.value());
      }
    }
    return bound;
  }

  /** How many splits enclose the running step. */
  int depth() {
    return assumptions.size();
  }

  /** Notes a slice of constant length, and gives the lowest index that it is to pretend to have. */
  long moving(Bound low) {
    varying = low;
    return low.low() + displacement;
  }

  /** Refuses a slice, unless the statement around it can be built for each value of a bound. */
  InputException needCases(Bound bound, Location location) {
    varying = bound;
    refusal =
        new InputException(
            location, "not-constant", "the bounds of this slice must be constant here");
    return refusal;
  }

  /** Evaluates what cannot be tried twice, and whose slices must have their true bounds. */
  <T> T withTrueBounds(Supplier<T> evaluation, Location location) {
    Bound outer = varying;
    varying = null;
    T value = evaluation.get();
    Bound moved = varying;
    if (moved != null) {
      throw needCases(moved, location);
    }
    varying = outer;
    return value;
  }

  /** Evaluates an expression, and again with its moving slices elsewhere to see if that matters. */
  Datum checked(Expression expression, Supplier<Datum> evaluation) {
    Bound outer = varying;
    varying = null;
    Datum value = evaluation.get();
    Bound moved = varying;
    if (moved != null
        && expression.root() == null
        && !ExpressionQueries.hasSideEffects(expression)) {
      displacement++;
      try {
        if (!evaluation.get().bits().equals(value.bits())) {
          throw needCases(moved, expression.location());
        }
      } finally {
        displacement--;
      }
    }
    varying = outer != null || !value.type().isComposite() ? outer : moved;
    return value;
  }

  /**
   * Runs a step, which must find its slices before it branches or writes, in as many cases as need
   * be.
   */
  void split(Runnable step) {
    try {
      step.run();
    } catch (InputException fault) {
      Bound bound = varying;
      if (fault != refusal || bound == null) {
        throw fault;
      }
      refusal = null;
      cases(bound, step, fault.diagnostic().location());
    }
  }

  /** What a step gives, or null if it has to be split. */
  <T> @Nullable T unsplit(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException fault) {
      if (fault != refusal) {
        throw fault;
      }
      return null;
    }
  }

  /** Runs a step that cannot be repeated, so that no statement around it tries to. */
  void once(Runnable step) {
    try {
      step.run();
    } finally {
      refusal = null;
    }
  }

  /**
   * The first and the last case take the values beyond them, for which a slice is null or illegal.
   */
  private void cases(Bound bound, Runnable step, Location location) {
    IntegerOperand number = bound.number();
    long low = Math.max(bound.low(), number.minimum().longValue());
    long high = Math.max(low, Math.min(bound.high(), number.maximum().longValue()));
    run.context.module().limits().checkIterations(high - low, location);
    List<Case.Arm> arms = new ArrayList<>();
    for (long value = low + 1; value < high; value++) {
      arms.add(
          new Case.Arm(
              List.of(Value.constant(value, number.width())), assuming(number, value, step)));
    }
    Case above =
        new Case(number.bits(), arms, assuming(number, high, step), false, false, location);
    run.process.branch(
        run.context.numbers().less(IntegerOperand.of(low), number),
        () -> run.process.select(above),
        assuming(number, low, step));
  }

  private Runnable assuming(IntegerOperand number, long value, Runnable step) {
    return () -> {
      if (run.context.module().canBeTrue(run.process.pathCondition())) {
        assumptions.push(new Assumption(number, value));
        try {
          split(step);
        } finally {
          assumptions.pop();
        }
      }
    };
  }
}
