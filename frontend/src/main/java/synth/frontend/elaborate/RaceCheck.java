package synth.frontend.elaborate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import synth.base.Diagnostics;
import synth.base.Location;

/**
 * Finds variables that one clocked process writes at once and another reads: simulators race there.
 */
public final class RaceCheck {
  private final Map<Signal, Location> writers = new LinkedHashMap<>();
  private final Map<Signal, Set<Location>> readers = new HashMap<>();

  RaceCheck() {}

  public void noteBlockingWrite(Signal signal, Location process) {
    writers.putIfAbsent(signal, process);
  }

  /** Notes a read of the value that the signal had before the process ran. */
  public void noteRead(Signal signal, Location process) {
    readers.computeIfAbsent(signal, first -> new HashSet<>()).add(process);
  }

  void report(Diagnostics diagnostics) {
    writers.forEach(
        (signal, writer) -> {
          if (readers.getOrDefault(signal, Set.of()).stream()
              .anyMatch(reader -> !reader.equals(writer))) {
            diagnostics.warning(
                writer,
                "blocking-race",
                "'"
                    + signal.name()
                    + "' gets a blocking write under a clock and another clocked block reads it; the gates read its old value, while a simulator may read the new one");
          }
        });
  }
}
