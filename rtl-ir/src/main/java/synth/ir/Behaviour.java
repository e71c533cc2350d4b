package synth.ir;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** What processes do, as the front ends leave it. Inference replaces all of these cells. */
public sealed interface Behaviour extends Cell {
  @Override
  Behaviour map(IntUnaryOperator change);

  @Override
  default <R> R accept(CellVisitor<R> visitor) {
    throw new IllegalStateException(this + " has outlived inference");
  }

  /** Is 1 at the instant when {@code signal} has changed, as VHDL's {@code 'event} is. */
  record Event(int signal) implements Behaviour {
    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return Value.of(signal);
    }

    @Override
    public Event map(IntUnaryOperator change) {
      return new Event(change.applyAsInt(signal));
    }
  }

  /**
   * When a process runs. Its one output bit only ties its assignments to it.
   *
   * @param edges nets whose rise runs the process; if there are none, it runs at any change
   * @param tests the conditions that it branches on, in source order
   */
  record Trigger(Value edges, Value tests, Intent intent) implements Behaviour {
    /** The hardware that the source says it means. */
    public enum Intent {
      UNSTATED,
      COMBINATIONAL,
      LATCH,
      FLIP_FLOP
    }

    @Override
    public int width() {
      return 1;
    }

    @Override
    public Value inputs() {
      return edges.append(tests);
    }

    @Override
    public Trigger map(IntUnaryOperator change) {
      return new Trigger(edges.map(change), tests.map(change), intent);
    }
  }

  /**
   * The bits that a process writes. Each time it runs, a bit takes {@code next} if its bit of
   * {@code when} is 1, and otherwise keeps its value, which is this cell's output.
   */
  record Assignment(int trigger, Value next, Value when, Value initial, List<String> bitNames)
      implements Behaviour {
    @Override
    public int width() {
      return next.width();
    }

    @Override
    public Value inputs() {
      return Value.join(List.of(Value.of(trigger), next, when));
    }

    @Override
    public Assignment map(IntUnaryOperator change) {
      return new Assignment(
          change.applyAsInt(trigger), next.map(change), when.map(change), initial, bitNames);
    }

    @Override
    public boolean endsPaths() {
      return true;
    }
  }

  /** A promise about a case statement, which {@code broken} denies for some {@code selector}. */
  record Claim(Kind kind, int broken, Value selector) implements Behaviour {
    /** Some branch always matches; no two branches match together. */
    public enum Kind {
      FULL,
      PARALLEL
    }

    @Override
    public int width() {
      return 0;
    }

    @Override
    public Value inputs() {
      return Value.of(broken).append(selector);
    }

    @Override
    public Claim map(IntUnaryOperator change) {
      return new Claim(kind, change.applyAsInt(broken), selector.map(change));
    }

    @Override
    public boolean endsPaths() {
      return true;
    }
  }
}
