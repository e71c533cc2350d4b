package synth.flow.budget;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.timing.analysis.ClockedSlacks.Edge;
import synth.timing.constraints.Target;

/**
 * What lies beyond one bit of a part's boundary, in ns and pF. The boundary is the part's ports,
 * and the pins of the kept modules that it instantiates.
 *
 * @param drive null where the part itself drives the pin
 * @param load all that is on the wire outside the part
 * @param fanout what that load counts as; null if no buffer may be put in series with the pin
 * @param constant the value that the pin is held at while timing is analysed
 * @param isExcepted whether a false or multicycle path comes in through it
 * @param delays the time spent beyond the pin, for each edge that launches paths through it
 */
public record PinBudget(
    Target pin,
    @Nullable Drive drive,
    double load,
    @Nullable Double fanout,
    @Nullable Boolean constant,
    boolean isExcepted,
    Map<Edge, Double> delays) {
  /**
   * An output of a library cell with the slew at its input, or without a cell a resistance with the
   * slew that it gives.
   */
  public record Drive(String cell, String output, double slew, double resistance) {}

  public PinBudget {
    delays = new TreeMap<>(delays);
  }

  /** Whether paths enter the part here. */
  boolean isInput() {
    return drive != null;
  }

  PinBudget withDelays(Map<Edge, Double> others) {
    return new PinBudget(pin, drive, load, fanout, constant, isExcepted, others);
  }

  /** What meets the needs of the same pin on two instances. */
  PinBudget tightest(PinBudget other) {
    Map<Edge, Double> longest = new TreeMap<>(delays);
    other.delays.forEach((edge, delay) -> longest.merge(edge, delay, Math::max));
    return new PinBudget(
        pin,
        drive != null && other.drive != null && other.drive.resistance > drive.resistance
            ? other.drive
            : drive,
        Math.max(load, other.load),
        fanout == null || other.fanout == null ? null : Math.max(fanout, other.fanout),
        Objects.equals(constant, other.constant) ? constant : null,
        isExcepted || other.isExcepted,
        longest);
  }
}
