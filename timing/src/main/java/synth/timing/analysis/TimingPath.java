package synth.timing.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import synth.base.Location;
import synth.timing.constraints.Constraint.PathException;
import synth.timing.constraints.MinMax;

/**
 * One path with its check. Times are in ns from the start of the clocks' waveforms.
 *
 * @param points the startpoint, then the output of each gate, and last the endpoint
 * @param exception the one that governs the path
 * @param margin the setup or hold time, or the output delay, as far as it tightens the check
 * @param pessimism the clock reconvergence pessimism that is given back
 * @param borrowed the time that a latch at the end lends to the path
 */
public record TimingPath(
    ClockEdge launch,
    List<Point> points,
    ClockEdge capture,
    MinMax minMax,
    CheckKind kind,
    @Nullable PathException exception,
    double uncertainty,
    double pessimism,
    double margin,
    double borrowed,
    double required,
    double slack) {
  /** An edge of a clock, whose name is empty where there is none. */
  public record ClockEdge(String clock, boolean rising, double time, double latency) {}

  /**
   * A place on a path.
   *
   * @param instance the port or instance, empty for a gate that has no name yet
   * @param pin the pin's name, empty for a port
   * @param cell the library cell, empty for a port
   * @param signal the RTL name of the net there, if it has one
   * @param net that net in the timer's network
   */
  public record Point(
      String instance,
      String pin,
      String cell,
      String signal,
      Location location,
      boolean rising,
      double arrival,
      double slew,
      double load,
      int fanout,
      int net) {
    public boolean isPort() {
      return cell.isEmpty();
    }

    /** The port, or {@code instance/pin}. */
    public String name() {
      return pin.isEmpty() ? instance : instance.isEmpty() ? pin : instance + "/" + pin;
    }
  }

  /** Whether a maximum or minimum delay stands in place of the capturing edge. */
  public boolean isPathDelay() {
    return exception != null && exception.kind() == PathException.Kind.DELAY;
  }

  public Point start() {
    return points.get(0);
  }

  public Point end() {
    return points.get(points.size() - 1);
  }

  public double arrival() {
    return end().arrival;
  }
}
