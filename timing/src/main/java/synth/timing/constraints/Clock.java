package synth.timing.constraints;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clock, in ns. One without sources is virtual.
 *
 * @param waveform the times of its edges within a period, a rising one first
 * @param derivation how a generated clock follows from its master
 */
public record Clock(
    String name,
    double period,
    List<Double> waveform,
    List<Target> sources,
    @Nullable Derivation derivation) {
  /** A clock that rises at time 0 and is high for half of its period. */
  public static Clock of(String name, double period, List<Target> sources) {
    return new Clock(name, period, List.of(0.0, period / 2), sources, null);
  }

  /** The time of the first rising or falling edge. */
  public double edge(boolean rising) {
    return waveform.get(rising ? 0 : 1);
  }

  /** The time of an edge by its number, which counts from 1 and goes on into later periods. */
  public double numberedEdge(int number) {
    int periods = (number - 1) / waveform.size();
    return waveform.get((number - 1) % waveform.size()) + periods * period;
  }

  /** The shortest time for which the clock is high, or low. */
  public double pulseWidth(boolean high) {
    double least = period;
    for (int number = high ? 1 : 2; number <= waveform.size(); number += 2) {
      least = Math.min(least, numberedEdge(number + 1) - numberedEdge(number));
    }
    return least;
  }

  public Clock withSources(List<Target> others) {
    return new Clock(name, period, waveform, others, derivation);
  }
}
