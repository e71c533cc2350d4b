package synth.timing.constraints;

import java.util.ArrayList;
import java.util.List;

/**
 * The options of {@code create_generated_clock}.
 *
 * @param source the object at which the master is taken
 * @param ratio the master's frequency is divided by a positive ratio, and multiplied by minus a
 *     negative one
 * @param edges if any, the master's edges at which the clock rises, falls and so on until it
 *     repeats
 * @param shifts if any, the ns that are added to each of those edges
 * @param dutyCycle the percentage of its period for which it is high, or 0 if that is not given
 * @param combinational whether its source latency is that of paths through no register
 */
public record Derivation(
    String master,
    Target source,
    int ratio,
    List<Integer> edges,
    List<Double> shifts,
    double dutyCycle,
    boolean inverted,
    boolean combinational) {

  /** The clock that this makes of its master. */
  public Clock apply(Clock from, String name, List<Target> sources) {
    List<Double> times = new ArrayList<>();
    for (int index = 0; index < edges.size(); index++) {
      times.add(from.numberedEdge(edges.get(index)) + (shifts.isEmpty() ? 0 : shifts.get(index)));
    }
    double period;
    if (!edges.isEmpty()) {
      period = times.remove(times.size() - 1) - times.get(0);
    } else if (ratio > 0 && ratio % 2 == 0) {
      period = from.period() * ratio;
      times.addAll(List.of(from.edge(true), from.edge(true) + period / 2));
    } else {
      period = scaled(from.period());
      from.waveform().forEach(time -> times.add(scaled(time)));
    }
    if (dutyCycle > 0) {
      times.subList(1, times.size()).clear();
      times.add(times.get(0) + period * dutyCycle / 100);
    }
    if (inverted) {
      times.add(times.remove(0) + period);
    }
    return new Clock(name, period, List.copyOf(times), sources, this);
  }

  private double scaled(double time) {
    return ratio > 0 ? time * ratio : time / -ratio;
  }

  Derivation withMaster(String other) {
    return new Derivation(other, source, ratio, edges, shifts, dutyCycle, inverted, combinational);
  }
}
