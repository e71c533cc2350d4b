package synth.timing.analysis;

import static synth.timing.RiseFall.FALL;
import static synth.timing.RiseFall.RISE;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import synth.timing.constraints.Constraint.PortDelay;
import synth.timing.constraints.Constraints;

/**
 * The input and output delays of each port. One without any has none, against the implied clock.
 */
final class PortDelays {
  /** Time spent outside, for one edge of the data, counted from or to a clock edge. */
  record External(int clockEdge, int dataEdge, double time) {}

  private final Int2ObjectMap<List<External>> byInputNet = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<List<External>> byOutputPin = new Int2ObjectOpenHashMap<>();
  private final List<External> none;

  PortDelays(Constraints constraints, ClockTable clocks, TargetResolver names) {
    int implied = ClockTable.edge(clocks.impliedClock(), true);
    none = List.of(new External(implied, RISE, 0), new External(implied, FALL, 0));
    for (PortDelay delay : constraints.all(PortDelay.class)) {
      TargetResolver.Found found = names.find(delay.ports());
      int clockEdge = ClockTable.edge(clocks.find(delay.clock()), !delay.clockFall());
      for (int port : (delay.input() ? found.nets() : found.pins()).toIntArray()) {
        List<External> known =
            (delay.input() ? byInputNet : byOutputPin)
                .computeIfAbsent(port, unused -> new ArrayList<>());
        known.removeIf(
            other ->
                other.clockEdge == clockEdge
                    ? delay.edges().includes(other.dataEdge == RISE)
                        && (!delay.add() || other.time < delay.time())
                    : !delay.add());
        for (int edge = RISE; edge <= FALL; edge++) {
          if (delay.edges().includes(edge == RISE)) {
            known.add(new External(clockEdge, edge, delay.time()));
          }
        }
      }
    }
  }

  List<External> before(int inputNet) {
    return byInputNet.getOrDefault(inputNet, none);
  }

  List<External> after(int outputPin) {
    return byOutputPin.getOrDefault(outputPin, none);
  }
}
