package synth.timing.clocks;

import org.jspecify.annotations.Nullable;
import synth.timing.GateNetwork;
import synth.timing.constraints.MinMax;

/**
 * A clock edge as it reaches a pin, in one analysis.
 *
 * @param edge the edge at the clock's source, as {@link ClockTable} numbers it
 * @param launch its latency where it starts a path
 * @param capture its latency where it ends one
 * @param uncertainty what a pin on its way has set in place of the clock's own, or else NaN
 * @param net the last net on its way; for an ideal clock, that of its source
 * @param previous its arrival on the net before that
 */
public record ClockArrival(
    int edge,
    boolean propagated,
    Latency launch,
    Latency capture,
    double uncertainty,
    int net,
    @Nullable ClockArrival previous) {
  /** Stands where no clock arrives. */
  public static final ClockArrival UNCLOCKED =
      ideal(ClockTable.UNCLOCKED, Latency.NONE, Latency.NONE);

  /** The delay before a clock's source, and that after it. */
  public record Latency(double source, double network) {
    public static final Latency NONE = new Latency(0, 0);

    public double total() {
      return source + network;
    }

    public Latency plus(double delay) {
      return new Latency(source, network + delay);
    }
  }

  public static ClockArrival ideal(int edge, Latency launch, Latency capture) {
    return new ClockArrival(edge, false, launch, capture, Double.NaN, GateNetwork.NONE, null);
  }

  public ClockArrival withLatency(Latency newLaunch, Latency newCapture) {
    return new ClockArrival(edge, propagated, newLaunch, newCapture, uncertainty, net, previous);
  }

  public ClockArrival withUncertainty(double time) {
    return new ClockArrival(edge, propagated, launch, capture, time, net, previous);
  }

  /** This arrival on the net of its clock's source. */
  public ClockArrival atSource(int source) {
    return new ClockArrival(edge, propagated, launch, capture, uncertainty, source, previous);
  }

  /** The start of a generated clock, whose way so far is that of its master. */
  public ClockArrival after(ClockArrival master) {
    return new ClockArrival(edge, propagated, launch, capture, uncertainty, net, master);
  }

  /** This arrival with real delays from here on, in place of its network latency. */
  public ClockArrival asPropagated() {
    return propagated
        ? this
        : new ClockArrival(
            edge,
            true,
            new Latency(launch.source, 0),
            new Latency(capture.source, 0),
            uncertainty,
            net,
            previous);
  }

  /** A propagated arrival one gate further on. */
  public ClockArrival delayed(int toNet, double launchDelay, double captureDelay) {
    return new ClockArrival(
        edge, true, launch.plus(launchDelay), capture.plus(captureDelay), uncertainty, toNet, this);
  }

  /**
   * The clock reconvergence pessimism between two arrivals: the last net that both pass cannot be
   * early for one and late for the other. Two clocks on one source share its gates, but not their
   * source latencies.
   */
  public double pessimismWith(ClockArrival other, MinMax analysis) {
    int sign = analysis.sign();
    for (ClockArrival ours = this; ours != null; ours = ours.previous) {
      for (ClockArrival theirs = other; theirs != null; theirs = theirs.previous) {
        if (ours.net == GateNetwork.NONE || ours.net != theirs.net) {
          continue;
        }
        if (ours.hasClockOf(theirs)) {
          return Math.min(sign * ours.spread(), sign * theirs.spread());
        } else if (ours.hasWayOf(theirs)) {
          return Math.min(sign * ours.networkSpread(), sign * theirs.networkSpread());
        }
      }
    }
    return 0;
  }

  private boolean hasClockOf(ClockArrival other) {
    return ClockTable.clockOf(edge) == ClockTable.clockOf(other.edge);
  }

  /** Whether both are propagated from one source through the same gates. */
  private boolean hasWayOf(ClockArrival other) {
    if (net != other.net || !propagated || !other.propagated) {
      return false;
    } else if (previous == null || other.previous == null) {
      return previous == null && other.previous == null;
    }
    return hasClockOf(previous) && previous.hasWayOf(other.previous);
  }

  private double networkSpread() {
    return launch.network - capture.network;
  }

  /** Whether a check may get some of its latency back. */
  public boolean hasPessimism() {
    return propagated || (net != GateNetwork.NONE && spread() != 0);
  }

  /** An ideal network's latency stands for paths that need have nothing in common. */
  private double spread() {
    return propagated ? launch.total() - capture.total() : launch.source - capture.source;
  }
}
