package synth.timing.constraints;

import java.util.List;

/**
 * An ideal clock, in ns. One without sources is virtual. A generated clock is a clock on a pin
 * whose waveform was derived from its master's.
 *
 * @param rise the time of its first rising edge
 * @param fall the time of the falling edge after that
 */
public record Clock(String name, double period, double rise, double fall, List<Target> sources) {
  /** A clock that rises at time 0 and is high for half of its period. */
  public static Clock of(String name, double period, List<Target> sources) {
    return new Clock(name, period, 0, period / 2, sources);
  }

  public double edge(boolean rising) {
    return rising ? rise : fall;
  }

  /** The clock {@code create_generated_clock -divide_by} makes of this one. */
  public Clock divided(String newName, List<Target> newSources, int divisor) {
    if (divisor % 2 == 0) {
      return new Clock(newName, period * divisor, rise, rise + period * divisor / 2, newSources);
    }
    return new Clock(newName, period * divisor, rise * divisor, fall * divisor, newSources);
  }

  /** The clock {@code create_generated_clock -multiply_by} makes of this one. */
  public Clock multiplied(String newName, List<Target> newSources, int factor) {
    return new Clock(newName, period / factor, rise / factor, fall / factor, newSources);
  }

  /** The clock that rises, falls and rises again at this one's edges, which count from 1. */
  public Clock atEdges(String newName, List<Target> newSources, int rises, int falls, int repeats) {
    return new Clock(
        newName, numbered(repeats) - numbered(rises), numbered(rises), numbered(falls), newSources);
  }

  private double numbered(int number) {
    int cycles = (number - 1) / 2;
    return edge(number % 2 == 1) + cycles * period;
  }

  public Clock inverted() {
    return new Clock(name, period, fall, rise + period, sources);
  }

  /** This clock, high for the given share of its period. */
  public Clock withDutyCycle(double share) {
    return new Clock(name, period, rise, rise + share * period, sources);
  }
}
