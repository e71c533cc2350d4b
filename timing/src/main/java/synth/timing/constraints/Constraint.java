package synth.timing.constraints;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One SDC command, in ns and pF, as far as it bears on the longest path: {@code -min} and {@code
 * -hold} forms are left out. Of two that set the same thing, the later wins. A clock's name that is
 * empty stands for every clock.
 */
public sealed interface Constraint {
  /** Margin taken off the paths from one clock to another. */
  record Uncertainty(String fromClock, String toClock, double time) implements Constraint {}

  /** The delay from a clock's origin to its source, or else from there to its registers. */
  record Latency(String clock, boolean source, double time) implements Constraint {}

  /** The slew of a clock at its registers. */
  record ClockTransition(String clock, Edges edges, double time) implements Constraint {}

  /** No path between two groups is timed. A single group is apart from all other clocks. */
  record ClockGroups(List<List<String>> groups) implements Constraint {}

  /**
   * The time spent outside the design, before an input or after an output.
   *
   * @param add whether earlier delays of the port against other clock edges stay
   */
  record PortDelay(
      boolean input,
      List<Target> ports,
      String clock,
      boolean clockFall,
      Edges edges,
      double time,
      boolean add)
      implements Constraint {}

  /** The cell that drives inputs, through the output {@code pin}, or its first if that is empty. */
  record DrivingCell(List<Target> ports, String cell, String pin, double inputTransition)
      implements Constraint {}

  /** The slew at inputs that no cell drives. */
  record InputTransition(List<Target> ports, Edges edges, double time) implements Constraint {}

  /** Capacitance on ports or nets. */
  record Load(List<Target> targets, double capacitance) implements Constraint {}

  /** Ports or pins that hold a constant while timing is analysed. */
  record CaseAnalysis(List<Target> targets, boolean value) implements Constraint {}

  /** A design rule, for ports or for the whole design. */
  record Limit(Kind kind, List<Target> targets, double value) implements Constraint {
    /** What is limited. */
    public enum Kind {
      FANOUT,
      TRANSITION,
      CAPACITANCE
    }
  }

  /** The library's wire-load model to use. */
  record WireLoadModel(String name) implements Constraint {}

  /**
   * A false path, a maximum delay or a multicycle path.
   *
   * @param from where the paths start, or null for anywhere
   * @param through the paths pass one point of each list, in order
   * @param value the delay, or the number of cycles
   */
  record PathException(
      Kind kind, @Nullable Points from, List<Points> through, @Nullable Points to, double value)
      implements Constraint {
    /**
     * In falling priority. Cycles are those of the capturing clock, or with START the launching.
     */
    public enum Kind {
      FALSE_PATH,
      MAX_DELAY,
      MULTICYCLE,
      MULTICYCLE_START
    }

    /** Some objects, and which of their transitions or clock edges count. */
    public record Points(List<Target> targets, Edges edges) {
      public static Points of(List<Target> targets) {
        return new Points(targets, Edges.BOTH);
      }
    }
  }
}
