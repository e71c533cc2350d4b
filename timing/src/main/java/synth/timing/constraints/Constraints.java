package synth.timing.constraints;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The timing constraints of a design, in the order given. They name objects and hold none, so they
 * stay valid from the RTL to the netlist.
 *
 * <p>Without any clock, every register and port is timed against one implied clock whose edges all
 * fall at time 0, so that the worst slack is minus the longest path.
 */
public final class Constraints {
  private final List<Clock> clocks = new ArrayList<>();
  private final List<Constraint> commands = new ArrayList<>();
  private OptionalDouble period = OptionalDouble.empty();

  /** Defines a clock, in place of any earlier one of its name. */
  public Constraints add(Clock clock) {
    removeClock(clock.name());
    clocks.add(clock);
    return this;
  }

  public Constraints add(Constraint constraint) {
    commands.add(constraint);
    return this;
  }

  public void removeClock(String name) {
    clocks.removeIf(clock -> clock.name().equals(name));
  }

  /**
   * Gives the implied clock a period, in ns. It then times every register that has no other clock.
   */
  public Constraints setPeriod(double time) {
    period = OptionalDouble.of(time);
    return this;
  }

  public OptionalDouble period() {
    return period;
  }

  public List<Clock> clocks() {
    return List.copyOf(clocks);
  }

  public Optional<Clock> clock(String name) {
    return clocks.stream().filter(clock -> clock.name().equals(name)).findFirst();
  }

  public List<Constraint> all() {
    return List.copyOf(commands);
  }

  public <T extends Constraint> List<T> all(Class<T> type) {
    return commands.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /**
   * Whether there is no SDC. The library's smallest buffer then drives each input, and each output
   * carries the load of two such buffers.
   */
  public boolean isEmpty() {
    return clocks.isEmpty() && commands.isEmpty();
  }

  /** Whether there is a time to meet, and not just a longest path to shorten. */
  public boolean hasRequiredTimes() {
    return !clocks.isEmpty()
        || period.isPresent()
        || all(Constraint.PathException.class).stream()
            .anyMatch(exception -> exception.kind() == Constraint.PathException.Kind.MAX_DELAY);
  }

  /**
   * The shortest period of any clock, the implied one included, as a guide for steps that come
   * before timing analysis.
   */
  public OptionalDouble shortestPeriod() {
    return DoubleStream.concat(period.stream(), clocks.stream().mapToDouble(Clock::period)).min();
  }

  public Constraints copy() {
    Constraints copy = new Constraints();
    copy.clocks.addAll(clocks);
    copy.commands.addAll(commands);
    copy.period = period;
    return copy;
  }
}
